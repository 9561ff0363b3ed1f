(** Everything that the statements in Accuracy.v mention, besides Definitions.v. The constants have
    the names that they have in lib/core. Loops are modelled by short functions on the reals. *)

From Coq Require Export List Permutation.
From Flocq Require Import Core.
From Headcount Require Export Definitions.
From Headcount Require Import Minimum.
Local Open Scope R_scope.

Definition roundoff : R := 1.01 / 2 ^ 53.
Definition negligible : R := 1 / 2 ^ 500.
Definition underflow_error : R := 1 / 2 ^ 400.
Definition band_tail : R := 1 / 10 ^ 17.
Definition root_factorial : R := 5129 * 10 ^ 14.

(** Rounding to the nearest binary64 number, subnormals included. It has no largest number: costs
    are scaled to about 1, far from overflow. *)
Definition binary64 : R -> R := round radix2 (FLT_exp (-1074) 53) ZnearestE.

Definition sum_over {X} (items : list X) (f : X -> R) : R :=
  fold_right (fun item sum => f item + sum) 0 items.

(** * Periods *)

(** The least cost from x staff over the targets up to N, when D prices the later periods.
    [window_min f x n] is the minimum of f x, ..., f (x + n). *)
Definition bellman_step (d : instance) (D : nat -> nat -> R) (t N x : nat) : R :=
  window_min (action_cost d D t x) x (N - x).

(** e t + alpha e (t + 1) + alpha^2 e (t + 2) + ..., up to the horizon. *)
Definition discounted_sum (d : instance) (e : nat -> R) (t : nat) : R :=
  sum_over (seq t (S (horizon d) - t)) (fun u => discount d ^ (u - t) * e u).

(** * DecisionScan *)

Record scan := { least_value : R; target : nat; first_rival : nat; last_rival : nat }.

Section Scan.

(** [add] is the rounded sum, and [value] is the rounded G. *)
Variables (add : R -> R -> R) (value : nat -> R) (fixed_cost tolerance margin : R) (bound : nat).

Definition challenge (x : nat) (before : scan) : scan :=
  let least := least_value before in
  if Rle_dec (value x) (add least margin) then {|
    least_value := Rmin least (value x);
    target := if Rle_dec (value x) (add least tolerance) then x else target before;
    first_rival := x;
    last_rival := if Rlt_dec (add (value x) margin) least then x else last_rival before
  |} else before.

(** The state once the levels from the bound down to x are visited. *)
Definition scanned (x : nat) : scan :=
  fold_right challenge (Build_scan (value bound) bound bound bound) (seq x (bound - x)).

Definition target_sure (x : nat) : Prop := first_rival (scanned x) = last_rival (scanned x).

Definition cost_of_hiring (x : nat) : R := add (least_value (scanned (S x))) fixed_cost.

(** The level that the scan goes to from x, and whether it calls that proved. *)
Definition scan_choice (x : nat) : nat :=
  if Rlt_dec (add (cost_of_hiring x) tolerance) (value x) then target (scanned (S x)) else x.

Definition scan_sure (x : nat) : Prop :=
  if Rlt_dec (add (cost_of_hiring x) tolerance) (value x)
  then add (cost_of_hiring x) margin < value x /\ target_sure (S x)
  else add (value x) margin < cost_of_hiring x.

End Scan.

(** * Triangle *)

Section Triangle.

(** [weight j k] is the stored P(Binomial(j, q) = k). [order j] lists the k of such a row from the
    last that is added to the first, which depends on the instruction set, as [fused] does. *)
Variables (fused : bool) (order : nat -> list nat) (weight : nat -> nat -> R).

Definition multiply_add (a b sum : R) : R :=
  binary64 ((if fused then a * b else binary64 (a * b)) + sum).

Definition rounded_average (start : R) (j : nat) (f : nat -> R) : R :=
  fold_right (fun k => multiply_add (weight j k) (f k)) start (order j).

(** [kernels::correlate], n times. *)
Fixpoint strides (f : nat -> R) (n i : nat) : R :=
  match n with
  | O => f i
  | S m => rounded_average negligible 31 (fun k => strides f m (i + k))
  end.

(** [Triangle::thin]: whole strides, [kernels::combine] for the rest, and noise flushed to zero. *)
Definition triangle (f : nat -> R) (y : nat) : R :=
  let sum := rounded_average 0 (y mod 31) (strides f (y / 31)) in
  if Rlt_dec (Rabs sum) (negligible * 2 ^ 30) then 0 else sum.

End Triangle.

(** * Bands *)

(** The probability that Binomial(n, q) lies outside from..to. *)
Definition outside (q : R) (from to n : nat) : R :=
  thin q (fun k => if ((from <=? k) && (k <=? to))%bool then 0 else 1) n.

(** The t at which Bernstein's exponent is 40. *)
Definition reach (sigma : R) : R := 40 / 3 + sqrt ((40 / 3) ^ 2 + 80 * sigma ^ 2).

(** * Interpolation *)

Fixpoint difference (m : nat) (f : nat -> R) : nat -> R :=
  match m with O => f | S k => difference k (fun x => f (S x) - f x) end.

Definition node_product (nodes : list nat) (y : nat) : R :=
  fold_right (fun node product => (INR y - INR node) * product) 1 nodes.

(** Lagrange's polynomial through F at the nodes. *)
Definition interpolant (nodes : list nat) (F : nat -> R) (y : nat) : R :=
  sum_over nodes (fun node =>
    let others := remove Nat.eq_dec node nodes in
    F node / node_product others node * node_product others y).
