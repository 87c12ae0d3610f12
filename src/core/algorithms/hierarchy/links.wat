;; The inner loops of HierarchyMetric and HierarchySearch. A link's two lengths, up and down, are one vector, and so is
;; a cell. There is a cell for each depth, since the ends of a vertex's links are its ancestors and differ in depth.
;; After a change, run `npm run wasm`.
(module
  (import "kernel" "memory" (memory 1))
  ;; As in Hierarchy.
  (import "at" "parent" (global $parent i32))
  (import "at" "first" (global $first i32))
  (import "at" "belowFirst" (global $belowFirst i32))
  (import "at" "belowLink" (global $belowLink i32))
  (import "at" "ownFirst" (global $ownFirst i32))
  (import "at" "ownCell" (global $ownCell i32))
  (import "at" "ownEdge" (global $ownEdge i32))
  ;; Beside each of belowLink, where the links of its lower end stop.
  (import "at" "belowEnd" (global $belowEnd i32))
  ;; For each link, the address of its higher end's cell, and its two lengths.
  (import "at" "cellOf" (global $cellOf i32))
  (import "at" "lengths" (global $lengths i32))
  (import "at" "weight" (global $weight i32))
  (import "at" "cells" (global $cells i32))

  ;; Lowers the cell of each link from $link up to $end to $reached plus the link's lengths.
  (func $relax (param $link i32) (param $end i32) (param $reached v128)
    (local $cell i32) (local $length i32)
    (if (i32.ge_u (local.get $link) (local.get $end)) (then (return)))
    (local.set $length (i32.add (global.get $lengths) (i32.shl (local.get $link) (i32.const 4))))
    (local.set $link (i32.add (global.get $cellOf) (i32.shl (local.get $link) (i32.const 2))))
    (local.set $end (i32.add (global.get $cellOf) (i32.shl (local.get $end) (i32.const 2))))
    (loop $links
      (v128.store (local.tee $cell (i32.load (local.get $link)))
        (f64x2.pmin (v128.load (local.get $cell)) (f64x2.add (local.get $reached) (v128.load (local.get $length)))))
      (local.set $length (i32.add (local.get $length) (i32.const 16)))
      (br_if $links (i32.lt_u (local.tee $link (i32.add (local.get $link) (i32.const 4))) (local.get $end)))))

  ;; Gives the links of $vertex their lengths, from its own edges and its lower triangles. Returns the number after
  ;; that of the last link that changed, or 0.
  (func (export "customise") (param $vertex i32) (result i32)
    (local $start i32) (local $end i32) (local $at i32) (local $stop i32) (local $link i32) (local $cell i32)
    (local $last i32) (local $length i32) (local $changed i32) (local $both v128)
    (local.set $vertex (i32.shl (local.get $vertex) (i32.const 2)))
    (local.set $start (i32.load (i32.add (global.get $first) (local.get $vertex))))
    (local.set $end (i32.load offset=4 (i32.add (global.get $first) (local.get $vertex))))
    (if (i32.eq (local.get $start) (local.get $end)) (then (return (i32.const 0))))

    (local.set $link (local.get $start))
    (loop $clearing
      (v128.store
        (i32.load (i32.add (global.get $cellOf) (i32.shl (local.get $link) (i32.const 2))))
        (v128.const f64x2 inf inf))
      (br_if $clearing (i32.lt_u (local.tee $link (i32.add (local.get $link) (i32.const 1))) (local.get $end))))

    (local.set $at (i32.shl (i32.load (i32.add (global.get $ownFirst) (local.get $vertex))) (i32.const 2)))
    (local.set $stop (i32.shl (i32.load offset=4 (i32.add (global.get $ownFirst) (local.get $vertex))) (i32.const 2)))
    (block $done
      (loop $edges
        (br_if $done (i32.ge_u (local.get $at) (local.get $stop)))
        (local.set $cell
          (i32.add (global.get $cells) (i32.shl (i32.load (i32.add (global.get $ownCell) (local.get $at))) (i32.const 3))))
        (f64.store (local.get $cell)
          (f64x2.extract_lane 0
            (f64x2.pmin
              (v128.load64_zero (local.get $cell))
              (v128.load64_zero
                (i32.add
                  (global.get $weight)
                  (i32.shl (i32.load (i32.add (global.get $ownEdge) (local.get $at))) (i32.const 3)))))))
        (local.set $at (i32.add (local.get $at) (i32.const 4)))
        (br $edges)))

    ;; Going down a link from below and up a later link of its lower end is a way up; the reverse is a way down.
    (local.set $at (i32.shl (i32.load (i32.add (global.get $belowFirst) (local.get $vertex))) (i32.const 2)))
    (local.set $stop (i32.shl (i32.load offset=4 (i32.add (global.get $belowFirst) (local.get $vertex))) (i32.const 2)))
    (block $done
      (loop $triangles
        (br_if $done (i32.ge_u (local.get $at) (local.get $stop)))
        (local.set $link (i32.load (i32.add (global.get $belowLink) (local.get $at))))
        (local.set $both (v128.load (i32.add (global.get $lengths) (i32.shl (local.get $link) (i32.const 4)))))
        (local.set $both (i8x16.shuffle 8 9 10 11 12 13 14 15 0 1 2 3 4 5 6 7 (local.get $both) (local.get $both)))
        ;; As $relax, which the engine would not inline.
        (local.set $last (i32.add (global.get $cellOf) (i32.shl (i32.load (i32.add (global.get $belowEnd) (local.get $at))) (i32.const 2))))
        (local.set $length (i32.add (global.get $lengths) (i32.shl (local.get $link) (i32.const 4))))
        (local.set $link (i32.add (global.get $cellOf) (i32.shl (local.get $link) (i32.const 2))))
        (if (i32.lt_u (local.tee $link (i32.add (local.get $link) (i32.const 4))) (local.get $last))
          (then
            (loop $links
              (local.set $length (i32.add (local.get $length) (i32.const 16)))
              (v128.store (local.tee $cell (i32.load (local.get $link)))
                (f64x2.pmin (v128.load (local.get $cell)) (f64x2.add (local.get $both) (v128.load (local.get $length)))))
              (br_if $links (i32.lt_u (local.tee $link (i32.add (local.get $link) (i32.const 4))) (local.get $last))))))
        (local.set $at (i32.add (local.get $at) (i32.const 4)))
        (br $triangles)))

    (local.set $link (local.get $start))
    (loop $keeping
      (local.set $both (v128.load (i32.load (i32.add (global.get $cellOf) (i32.shl (local.get $link) (i32.const 2))))))
      (local.set $at (i32.add (global.get $lengths) (i32.shl (local.get $link) (i32.const 4))))
      (local.set $link (i32.add (local.get $link) (i32.const 1)))
      (local.set $changed
        (select (local.get $link) (local.get $changed) (v128.any_true (v128.xor (local.get $both) (v128.load (local.get $at))))))
      (v128.store (local.get $at) (local.get $both))
      (br_if $keeping (i32.lt_u (local.get $link) (local.get $end))))
    (local.get $changed))

  ;; Searches from $vertex, whose cell is at $cell, up to just below $stop. One of $up and $down is 0 and the other
  ;; infinite, so the search from a route's other end, which has the other half of each cell, is left alone.
  (func (export "climb") (param $vertex i32) (param $cell i32) (param $stop i32) (param $up f64) (param $down f64)
    (local $side v128) (local $at i32)
    (local.set $side (f64x2.replace_lane 1 (f64x2.splat (local.get $up)) (local.get $down)))
    (loop $ancestors
      (if (i32.eq (local.get $vertex) (local.get $stop)) (then (return)))
      (local.set $vertex (i32.shl (local.get $vertex) (i32.const 2)))
      (call $relax
        (i32.load (local.tee $at (i32.add (global.get $first) (local.get $vertex))))
        (i32.load offset=4 (local.get $at))
        (f64x2.add (v128.load (local.get $cell)) (local.get $side)))
      (local.set $vertex (i32.load (i32.add (global.get $parent) (local.get $vertex))))
      (local.set $cell (i32.sub (local.get $cell) (i32.const 16)))
      (br $ancestors)))

  ;; Carries both searches on from their lowest common ancestor, past the vertices that cannot beat the best route so
  ;; far. Returns the vertex at which that route turns, or -1.
  (func (export "meet") (param $vertex i32) (param $cell i32) (result i32)
    (local $best f64) (local $length f64) (local $top i32) (local $at i32) (local $reached v128)
    (local.set $best (f64.const inf))
    (local.set $top (i32.const -1))
    (loop $ancestors
      (local.set $reached (v128.load (local.get $cell)))
      (local.set $length (f64.add (f64.load (local.get $cell)) (f64.load offset=8 (local.get $cell))))
      (if (f64.lt (local.get $length) (local.get $best))
        (then (local.set $best (local.get $length)) (local.set $top (local.get $vertex))))
      (local.set $vertex (i32.shl (local.get $vertex) (i32.const 2)))
      (if (v128.any_true (f64x2.lt (local.get $reached) (f64x2.splat (local.get $best))))
        (then
          (call $relax
            (i32.load (local.tee $at (i32.add (global.get $first) (local.get $vertex))))
            (i32.load offset=4 (local.get $at))
            (local.get $reached))))
      (local.set $vertex (i32.load (i32.add (global.get $parent) (local.get $vertex))))
      (br_if $ancestors (i32.ge_s (local.tee $cell (i32.sub (local.get $cell) (i32.const 16))) (global.get $cells))))
    (local.get $top))

  ;; The least sum of the doubles that stand at the same place in two lists of $count.
  (func (export "leastSum") (param $one i32) (param $other i32) (param $count i32) (result f64)
    (local $least v128)
    (local.set $least (v128.const f64x2 inf inf))
    (if (i32.and (local.get $count) (i32.const 1))
      (then
        (local.set $least (f64x2.add (v128.load64_splat (local.get $one)) (v128.load64_splat (local.get $other))))
        (local.set $one (i32.add (local.get $one) (i32.const 8)))
        (local.set $other (i32.add (local.get $other) (i32.const 8)))))
    (block $done
      (loop $pairs
        (br_if $done (i32.lt_s (local.tee $count (i32.sub (local.get $count) (i32.const 2))) (i32.const 0)))
        (local.set $least (f64x2.pmin (local.get $least) (f64x2.add (v128.load (local.get $one)) (v128.load (local.get $other)))))
        (local.set $one (i32.add (local.get $one) (i32.const 16)))
        (local.set $other (i32.add (local.get $other) (i32.const 16)))
        (br $pairs)))
    (f64.min (f64x2.extract_lane 0 (local.get $least)) (f64x2.extract_lane 1 (local.get $least)))))
