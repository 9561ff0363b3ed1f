(** The model with [turnover_shocks]. In each period one shock is drawn, the same for all staff and
    independent of other periods, and it multiplies the turnover. The names mirror Definitions.v. *)

From Coq Require Export List.
From Headcount Require Export Definitions.

Record shock := { factor : R; probability : R }.

Definition valid_shocks (shocks : list shock) : Prop :=
  Forall (fun j => 0 <= factor j /\ 0 <= probability j) shocks /\
  fold_right (fun j total => probability j + total) 0 shocks = 1.

Module Shocked.

Section Model.

Variables (d : instance) (shocks : list shock).

(** E f(those who stay), out of y staff in period t. *)
Definition expected (t : nat) (f : nat -> R) (y : nat) : R :=
  fold_right (fun j total =>
    probability j * thin (1 - Rmin 1 (factor j * turnover d t)) f y + total)
             0 shocks.

(** The cost of period t and all later ones, with y staff after hiring. *)
Definition J (C : nat -> nat -> R) (t : nat) : nat -> R :=
  expected t (fun x =>
    salary d t * INR x + penalty d t * INR (required_staff d t - x) + discount d * C (S t) x).

Definition G (C : nat -> nat -> R) (t y : nat) : R := hire_cost d t * INR y + J C t y.

Definition action_cost (C : nat -> nat -> R) (t x y : nat) : R := delta d t (y - x) + J C t y.

Definition solves_bellman (C : nat -> nat -> R) : Prop :=
  (forall x, C (S (horizon d)) x = 0) /\
  forall t, period d t ->
  forall x, exists y, minimiser (action_cost C t x) x y /\ C t x = action_cost C t x y.

Definition s_S_policy (C : nat -> nat -> R) (t s target : nat) : Prop :=
  least (minimiser (G C t) 0) target /\
  least (fun x => G C t x <= G C t target + fixed_cost d t) s /\
  (s <= target)%nat /\
  forall x, least (minimiser (action_cost C t x) x) (if x <? s then target else x).

(** What one more employee is expected to cost in period t. *)
Definition marginal_cost (t : nat) : R := hire_cost d t + salary d t * expected t INR 1.

End Model.

End Shocked.
