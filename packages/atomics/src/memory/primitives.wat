;; The atomic operations of the 'wasm' back end. Primitives only: algorithms belong in TypeScript.
;;
;; A pair is one 64-bit word with `first` in its low half. It crosses to JavaScript as two 32-bit
;; numbers, because a BigInt would be allocated: the call returns `first` and keeps `second` in a
;; global, which belongs to the instance and so to one thread.
(module
  (import "rast" "memory" (memory 1 32768 shared))
  (global $second (mut i32) (i32.const 0))

  (func (export "load") (param i32) (result i32)
    (i32.atomic.load (local.get 0)))
  (func (export "store") (param i32 i32)
    (i32.atomic.store (local.get 0) (local.get 1)))
  (func (export "add") (param i32 i32) (result i32)
    (i32.atomic.rmw.add (local.get 0) (local.get 1)))
  (func (export "or") (param i32 i32) (result i32)
    (i32.atomic.rmw.or (local.get 0) (local.get 1)))
  (func (export "and") (param i32 i32) (result i32)
    (i32.atomic.rmw.and (local.get 0) (local.get 1)))
  (func (export "exchange") (param i32 i32) (result i32)
    (i32.atomic.rmw.xchg (local.get 0) (local.get 1)))
  (func (export "compareExchange") (param i32 i32 i32) (result i32)
    (i32.atomic.rmw.cmpxchg (local.get 0) (local.get 1) (local.get 2)))

  (func (export "second") (result i32)
    (global.get $second))

  (func (export "loadPair") (param $at i32) (result i32) (local $old i64)
    (local.set $old (i64.atomic.load (local.get $at)))
    (global.set $second (i32.wrap_i64 (i64.shr_u (local.get $old) (i64.const 32))))
    (i32.wrap_i64 (local.get $old)))

  (func (export "exchangePair") (param $at i32) (param $first i32) (param $second i32) (result i32)
    (local $old i64)
    (local.set $old (i64.atomic.rmw.xchg (local.get $at)
      (i64.or (i64.extend_i32_u (local.get $first))
              (i64.shl (i64.extend_i32_u (local.get $second)) (i64.const 32)))))
    (global.set $second (i32.wrap_i64 (i64.shr_u (local.get $old) (i64.const 32))))
    (i32.wrap_i64 (local.get $old)))

  (func (export "addPair") (param $at i32) (param $first i32) (param $second i32) (result i32)
    (local $old i64)
    (local.set $old (i64.atomic.rmw.add (local.get $at)
      (i64.add (i64.extend_i32_s (local.get $first))
               (i64.shl (i64.extend_i32_u (local.get $second)) (i64.const 32)))))
    (global.set $second (i32.wrap_i64 (i64.shr_u (local.get $old) (i64.const 32))))
    (i32.wrap_i64 (local.get $old)))

  (func (export "compareAndSwapPair") (param $at i32)
    (param $oldFirst i32) (param $oldSecond i32) (param $first i32) (param $second i32) (result i32)
    (local $old i64)
    (local.set $old
      (i64.or (i64.extend_i32_u (local.get $oldFirst))
              (i64.shl (i64.extend_i32_u (local.get $oldSecond)) (i64.const 32))))
    (i64.eq (local.get $old) (i64.atomic.rmw.cmpxchg (local.get $at) (local.get $old)
      (i64.or (i64.extend_i32_u (local.get $first))
              (i64.shl (i64.extend_i32_u (local.get $second)) (i64.const 32)))))))
