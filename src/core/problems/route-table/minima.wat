;; CustomisedCore's three inner loops, each over the links from $link up to $end. They take two minima in one
;; instruction, and without the branch that JavaScript needs for each. After a change, run `npm run wasm`.
(module
  (import "kernel" "memory" (memory 1))
  ;; For each link, its higher end.
  (import "at" "higher" (global $higher i32))
  ;; For each link, and for each vertex, two lengths: up and down.
  (import "at" "lengths" (global $lengths i32))
  (import "at" "lengthsTo" (global $lengthsTo i32))
  ;; For each vertex, its distances from eight sources.
  (import "at" "distances" (global $distances i32))

  ;; Link $end joins a lower vertex to the one being customised, and the links before it join that to higher ones.
  ;; Going down the one and up another is a way up to the other's end; the reverse is a way down from it.
  (func (export "takeTriangles") (param $link i32) (param $end i32)
    (local $own v128) (local $cell i32)
    (local.set $own (v128.load (i32.add (global.get $lengths) (i32.shl (local.get $end) (i32.const 4)))))
    (local.set $own (i8x16.shuffle 8 9 10 11 12 13 14 15 0 1 2 3 4 5 6 7 (local.get $own) (local.get $own)))
    (loop $links
      (if (i32.ge_u (local.get $link) (local.get $end)) (then (return)))
      (local.set $cell (i32.load (i32.add (global.get $higher) (i32.shl (local.get $link) (i32.const 2)))))
      (local.set $cell (i32.add (global.get $lengthsTo) (i32.shl (local.get $cell) (i32.const 4))))
      (v128.store (local.get $cell)
        (f64x2.pmin
          (v128.load (local.get $cell))
          (f64x2.add (local.get $own) (v128.load (i32.add (global.get $lengths) (i32.shl (local.get $link) (i32.const 4)))))))
      (local.set $link (i32.add (local.get $link) (i32.const 1)))
      (br $links)))

  ;; Lowers the distances of each link's higher end to those of $vertex plus the way up.
  (func (export "pushUp") (param $vertex i32) (param $link i32) (param $end i32)
    (local $from i32) (local $to i32) (local $length v128)
    (local.set $from (i32.add (global.get $distances) (i32.shl (local.get $vertex) (i32.const 6))))
    (loop $links
      (if (i32.ge_u (local.get $link) (local.get $end)) (then (return)))
      (local.set $to (i32.load (i32.add (global.get $higher) (i32.shl (local.get $link) (i32.const 2)))))
      (local.set $to (i32.add (global.get $distances) (i32.shl (local.get $to) (i32.const 6))))
      (local.set $length (v128.load64_splat (i32.add (global.get $lengths) (i32.shl (local.get $link) (i32.const 4)))))
      (v128.store (local.get $to)
        (f64x2.pmin (v128.load (local.get $to)) (f64x2.add (v128.load (local.get $from)) (local.get $length))))
      (v128.store offset=16 (local.get $to)
        (f64x2.pmin (v128.load offset=16 (local.get $to)) (f64x2.add (v128.load offset=16 (local.get $from)) (local.get $length))))
      (v128.store offset=32 (local.get $to)
        (f64x2.pmin (v128.load offset=32 (local.get $to)) (f64x2.add (v128.load offset=32 (local.get $from)) (local.get $length))))
      (v128.store offset=48 (local.get $to)
        (f64x2.pmin (v128.load offset=48 (local.get $to)) (f64x2.add (v128.load offset=48 (local.get $from)) (local.get $length))))
      (local.set $link (i32.add (local.get $link) (i32.const 1)))
      (br $links)))

  ;; Lowers the distances of $vertex to those of each link's higher end plus the way down.
  (func (export "pullDown") (param $vertex i32) (param $link i32) (param $end i32)
    (local $from i32) (local $to i32) (local $length v128)
    (local.set $to (i32.add (global.get $distances) (i32.shl (local.get $vertex) (i32.const 6))))
    (loop $links
      (if (i32.ge_u (local.get $link) (local.get $end)) (then (return)))
      (local.set $from (i32.load (i32.add (global.get $higher) (i32.shl (local.get $link) (i32.const 2)))))
      (local.set $from (i32.add (global.get $distances) (i32.shl (local.get $from) (i32.const 6))))
      (local.set $length (v128.load64_splat offset=8 (i32.add (global.get $lengths) (i32.shl (local.get $link) (i32.const 4)))))
      (v128.store (local.get $to)
        (f64x2.pmin (v128.load (local.get $to)) (f64x2.add (v128.load (local.get $from)) (local.get $length))))
      (v128.store offset=16 (local.get $to)
        (f64x2.pmin (v128.load offset=16 (local.get $to)) (f64x2.add (v128.load offset=16 (local.get $from)) (local.get $length))))
      (v128.store offset=32 (local.get $to)
        (f64x2.pmin (v128.load offset=32 (local.get $to)) (f64x2.add (v128.load offset=32 (local.get $from)) (local.get $length))))
      (v128.store offset=48 (local.get $to)
        (f64x2.pmin (v128.load offset=48 (local.get $to)) (f64x2.add (v128.load offset=48 (local.get $from)) (local.get $length))))
      (local.set $link (i32.add (local.get $link) (i32.const 1)))
      (br $links))))
