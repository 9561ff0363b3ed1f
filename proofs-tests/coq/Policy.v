(** Theorem 1: K-convexity passes backwards through the periods. *)

From Coq Require Import Lia Lra.
From Headcount Require Import Definitions Minimum Convexity KConvexity Shortage Bellman Existence.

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

Hypothesis G_shape : k_convex K G.

Lemma s_S_exists target : least (minimiser G 0) target -> exists s, s_S_policy d C t s target.
Proof.
  intros Htarget. pose proof (k_convex_nonneg _ _ G_shape) as HK.
  assert (Hmin : forall x, G target <= G x) by (intros x; apply Htarget; lia).
  destruct (least_exists (fun x => G x <= G target + K) target) as (s & Hs); [intros; lra | lra |].
  assert (Hle : (s <= target)%nat) by (apply Hs; lra).
  exists s. do 3 (split; trivial). intros x. destruct Hs as [Hclose Hfirst].
  destruct (Nat.ltb_spec x s) as [Hx|Hx].
  - assert (Hpays : G target + K < G x) by (apply Rnot_le_lt; intros H; apply Hfirst in H; lia).
    split; [split; [lia|]; intros y Hy | intros y [Hy Hbest]].
    + rewrite cost_hire by lia. specialize (Hmin y).
      destruct (Nat.eq_dec x y) as [<-|]; [rewrite cost_stay | rewrite cost_hire by lia]; lra.
    + specialize (Hbest target ltac:(lia)). rewrite (cost_hire d C t x target) in Hbest by lia.
      destruct (Nat.eq_dec x y) as [<-|]; [rewrite cost_stay in Hbest; lra|].
      rewrite cost_hire in Hbest by lia.
      apply Htarget. split; [lia|]. intros z _. specialize (Hmin z). lra.
  - split; [split; [lia|]; intros y Hy | now intros y [Hy _]].
    destruct (Nat.eq_dec x y) as [<-|]; [lra|]. rewrite cost_stay, cost_hire by lia.
    pose proof (k_convex_no_hire K G s target G_shape Hmin Hclose x y ltac:(lia)). lra.
Qed.

Lemma value_k_convex s target :
  bellman_equation d C t -> s_S_policy d C t s target -> k_convex K (C t).
Proof.
  intros Hequation (Htarget & [Hclose _] & Hle & Hrule).
  assert (Hmin : forall x, G target <= G x) by (intros x; apply Htarget; lia).
  apply (k_convex_combination _ _ _ 1 _ _ _
           (k_convex_flattened K G s target G_shape Hmin Hclose)
           (linear_k_convex (- hire_cost d t))); [lra | lra |].
  intros x. rewrite (value_at_minimiser d C t Hequation x _ (proj1 (Hrule x))).
  destruct (Nat.ltb_spec x s); [rewrite cost_hire by lia | rewrite cost_stay]; ring.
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
  destruct (s_S_exists d C t HG target Htarget) as [s Hs].
  split; trivial. split; [|eauto]. apply value_k_convex with s target; trivial. now apply HC.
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
