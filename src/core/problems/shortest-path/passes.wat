;; KernelSearch's two passes, for distances alone. JavaScript has no minimum of doubles that does not branch, and
;; with fresh values those branches cannot be predicted. Every parameter but a count is an array's address.
;; After a change, run `npm run wasm`.
(module
  (import "kernel" "memory" (memory 1))

  ;; Each vertex after the source takes the best of its arcs from lower numbers, and adds its own toll.
  (func (export "passOnward")
    (param $vertexCount i32) (param $first i32) (param $tail i32) (param $weight i32) (param $unknownAt i32)
    (param $values i32) (param $distance i32) (param $leaving i32)
    (local $vertex i32) (local $arc i32) (local $end i32) (local $unknown i32) (local $shortest v128) (local $length f64)
    (loop $vertices
      (if (i32.ge_u (local.tee $vertex (i32.add (local.get $vertex) (i32.const 1))) (local.get $vertexCount))
        (then (return)))
      (local.set $arc (i32.load (i32.add (local.get $first) (i32.shl (local.get $vertex) (i32.const 2)))))
      (local.set $end (i32.load offset=4 (i32.add (local.get $first) (i32.shl (local.get $vertex) (i32.const 2)))))
      (local.set $shortest (f64x2.splat (f64.const inf)))
      (if (i32.lt_u (local.get $arc) (local.get $end))
        (then
          (loop $arcs
            ;; Only the first lane is used: the scalar f64.min branches too.
            (local.set $shortest
              (f64x2.pmin
                (local.get $shortest)
                (f64x2.add
                  (v128.load64_zero
                    (i32.add
                      (local.get $leaving)
                      (i32.shl (i32.load (i32.add (local.get $tail) (i32.shl (local.get $arc) (i32.const 2)))) (i32.const 3))))
                  (v128.load64_zero (i32.add (local.get $weight) (i32.shl (local.get $arc) (i32.const 3)))))))
            (br_if $arcs (i32.lt_u (local.tee $arc (i32.add (local.get $arc) (i32.const 1))) (local.get $end))))))
      (local.set $length (f64x2.extract_lane 0 (local.get $shortest)))
      (f64.store (i32.add (local.get $distance) (i32.shl (local.get $vertex) (i32.const 3))) (local.get $length))
      (local.set $unknown (i32.load (i32.add (local.get $unknownAt) (i32.shl (local.get $vertex) (i32.const 2)))))
      (if (i32.ge_s (local.get $unknown) (i32.const 0))
        (then
          (local.set $length
            (f64.add
              (local.get $length)
              (f64.load (i32.add (local.get $values) (i32.shl (local.get $unknown) (i32.const 3))))))))
      (f64.store (i32.add (local.get $leaving) (i32.shl (local.get $vertex) (i32.const 3))) (local.get $length))
      (br $vertices)))

  ;; Lowers each distance that an arc from a higher number improves, and sets that vertex's bit in `fallen`.
  (func (export "checkBackward")
    (param $arcCount i32) (param $tail i32) (param $head i32) (param $weight i32)
    (param $distance i32) (param $leaving i32) (param $fallen i32)
    (local $arc i32) (local $next i32) (local $cell i32) (local $length f64)
    (loop $arcs
      (if (i32.ge_u (local.get $arc) (local.get $arcCount)) (then (return)))
      (local.set $length
        (f64.add
          (f64.load
            (i32.add
              (local.get $leaving)
              (i32.shl (i32.load (i32.add (local.get $tail) (i32.shl (local.get $arc) (i32.const 2)))) (i32.const 3))))
          (f64.load (i32.add (local.get $weight) (i32.shl (local.get $arc) (i32.const 3))))))
      (local.set $next (i32.load (i32.add (local.get $head) (i32.shl (local.get $arc) (i32.const 2)))))
      (local.set $cell (i32.add (local.get $distance) (i32.shl (local.get $next) (i32.const 3))))
      (if (f64.lt (local.get $length) (f64.load (local.get $cell)))
        (then
          (f64.store (local.get $cell) (local.get $length))
          (local.set $cell (i32.add (local.get $fallen) (i32.shl (i32.shr_u (local.get $next) (i32.const 5)) (i32.const 2))))
          (i32.store (local.get $cell) (i32.or (i32.load (local.get $cell)) (i32.shl (i32.const 1) (local.get $next))))))
      (local.set $arc (i32.add (local.get $arc) (i32.const 1)))
      (br $arcs))))
