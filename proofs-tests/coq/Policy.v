(** Theorem 1: K-convexity passes backwards through the periods. *)

From Coq Require Import Lia Lra.
From Headcount Require Import Definitions Minimum Convexity KConvexity Shortage Bellman.
From Headcount Require Import Step Existence.

Section Period.

Variables (d : instance) (C : nat -> nat -> R) (t : nat).
Hypothesis d_valid : valid d.
Hypothesis t_period : period d t.

Local Notation K := (fixed_cost d t).
Local Notation G := (G d C t).

Lemma G_k_convex :
  fixed_cost_falls d t -> k_convex (next d (fixed_cost d) t) (C (S t)) -> k_convex K G.
Proof.
  intros Hfalls Hnext. unfold fixed_cost_falls in Hfalls.
  eapply k_convex_combination with (Kf := 0) (f := fun y => hire_cost d t * INR y + L d t y);
    [| apply thin_k_convex; [exact (retention_range d t d_valid t_period) | exact Hnext]
     | | | reflexivity].
  - apply convex_k_convex, convex_combination with (hire_cost d t) 1 (L d t);
      [lra | intros; ring | now apply L_convex].
  - apply Rlt_le, d_valid.
  - lra.
Qed.

End Period.

Section Horizon.

Variable d : instance.
Hypothesis d_valid : valid d.
Hypothesis costs_fall : forall t, period d t -> fixed_cost_falls d t.
Hypothesis grows : forall t, period d t -> growth d t.

Definition structured (C : nat -> nat -> R) (t : nat) : Prop :=
  k_convex (fixed_cost d t) (G d C t) /\ k_convex (fixed_cost d t) (C t) /\
  exists s target, s_S_policy d C t s target.

Lemma structured_step C t : solves_bellman d C -> period d t ->
  k_convex (next d (fixed_cost d) t) (C (S t)) -> structured C t.
Proof.
  intros HC Ht Hnext. assert (HG : k_convex (fixed_cost d t) (G d C t)) by auto using G_k_convex.
  destruct (growth_confined d d_valid C t) as (_ & N & target & Htarget & _);
    auto using solves_bellman_after.
  destruct (s_S_exists _ _ _ _ (cost_stay d C t) (cost_hire d C t) HG target Htarget) as [s Hs].
  split; trivial. split; [|now exists s, target].
  exact (value_k_convex _ _ _ _ (cost_stay d C t) (cost_hire d C t) HG _ _ _ (proj2 HC t Ht) Hs).
Qed.

Lemma next_value_k_convex C : solves_bellman d C ->
  forall t, (t <= horizon d)%nat -> k_convex (next d (fixed_cost d) t) (C (S t)).
Proof.
  intros HC. refine (backward_induction _ _ _ _).
  - intros x a b _. unfold next. rewrite Nat.ltb_irrefl, !(proj1 HC). lra.
  - intros t Ht IH. unfold next. rewrite (proj2 (Nat.ltb_lt _ _) Ht).
    apply structured_step; trivial. unfold period. lia.
Qed.

Lemma solvable_and_structured :
  (exists C, solves_bellman d C) /\
  forall C t, solves_bellman d C -> period d t -> structured C t.
Proof.
  split; [now apply growth_solvable|]. intros C t HC Ht.
  apply structured_step, next_value_k_convex, Ht; trivial.
Qed.

End Horizon.
