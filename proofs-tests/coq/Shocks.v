(** Theorem 1 under shocks: a mixture of K-convex functions is K-convex. *)

From Coq Require Import Lia Lra.
From Headcount Require Import ShockDefinitions Minimum Thinning Convexity KConvexity Shortage.
From Headcount Require Import Bellman Step.
Import Shocked.

Section Period.

Variables (d : instance) (t : nat).
Hypothesis d_valid : valid d.
Hypothesis t_period : period d t.

Local Notation signs_right := (Forall (fun j => 0 <= factor j /\ 0 <= probability j)).

Lemma shocked_survival_range j : 0 <= factor j -> 0 <= 1 - Rmin 1 (factor j * turnover d t) <= 1.
Proof. pose proof (proj2 d_valid t t_period). unfold Rmin. destruct Rle_dec; nra. Qed.

Lemma expected_k_convex K f shocks : signs_right shocks -> k_convex K f ->
  k_convex (fold_right (fun j total => probability j + total) 0 shocks * K) (expected d shocks t f).
Proof.
  intros Hshocks Hf. induction Hshocks as [|j rest [Hfactor Hchance] _ IH].
  - intros x a b _. simpl. lra.
  - apply (k_convex_combination _ _ _ (probability j) _ _ _ IH
             (thin_k_convex K f _ (shocked_survival_range j Hfactor) Hf));
      [easy | simpl; lra | intros x; apply Rplus_comm].
Qed.

Lemma expected_above_line h f y shocks : signs_right shocks -> (forall x, h * INR x <= f x) ->
  h * expected d shocks t INR 1 * INR y <= expected d shocks t f y.
Proof.
  intros Hshocks Hf. unfold expected.
  induction Hshocks as [|j rest [Hfactor Hchance] _ IH]; cbn [fold_right]; [lra|].
  pose proof (thin_le _ (shocked_survival_range j Hfactor) y _ _ Hf) as H.
  rewrite thin_scale, thin_mean in H. rewrite thin_mean. change (INR 1) with 1.
  apply (Rmult_le_compat_l (probability j)) in H; lra.
Qed.

Variables (shocks : list shock) (C : nat -> nat -> R).
Hypothesis shocks_valid : valid_shocks shocks.

Local Notation K := (fixed_cost d t).
Local Notation c := (hire_cost d t).
Local Notation G := (G d shocks C t).
Local Notation cost := (action_cost d shocks C t).

Lemma shocked_cost_stay x : cost x x = G x - c * INR x.
Proof. unfold action_cost, Shocked.G. rewrite Nat.sub_diag. simpl. ring. Qed.

Lemma shocked_cost_hire x y : (x < y)%nat -> cost x y = K + G y - c * INR x.
Proof.
  intros H. unfold action_cost, Shocked.G, delta.
  destruct (y - x)%nat eqn:E; [lia|]. rewrite <- E, minus_INR by lia. ring.
Qed.

Lemma shocked_G_k_convex :
  fixed_cost_falls d t -> k_convex (next d (fixed_cost d) t) (C (S t)) -> k_convex K G.
Proof.
  intros Hfalls Hnext. destruct shocks_valid as [Hsigns Htotal].
  eapply k_convex_combination with (w := 1) (Kg := 1 * K) (g := J d shocks C t);
    [apply (linear_k_convex c) | | lra | lra | intros x; now rewrite Rmult_1_l].
  rewrite <- Htotal. apply expected_k_convex; trivial.
  eapply k_convex_combination with (Kf := 0) (w := discount d)
    (f := fun x => salary d t * INR x + penalty d t * INR (required_staff d t - x));
    [| exact Hnext | apply Rlt_le, d_valid | unfold fixed_cost_falls in Hfalls; lra | reflexivity].
  eapply convex_k_convex, convex_combination with (f := shortage (required_staff d t) 1);
    [| intros x; unfold shortage; now rewrite thin_one | apply shortage_is_convex; lra].
  now apply d_valid.
Qed.

Hypothesis later_nonneg : forall x, 0 <= C (S t) x.

Lemma J_above_line h y :
  h <= salary d t -> h * expected d shocks t INR 1 * INR y <= J d shocks C t y.
Proof.
  intros Hh. apply expected_above_line; [apply shocks_valid|]. intros x.
  pose proof (proj1 d_valid). pose proof (proj2 d_valid t t_period). pose proof (later_nonneg x).
  pose proof (pos_INR x). pose proof (pos_INR (required_staff d t - x)). nra.
Qed.

Lemma shocked_cost_nonneg x y : 0 <= cost x y.
Proof.
  pose proof (proj2 d_valid t t_period). pose proof (J_above_line 0 y ltac:(lra)).
  pose proof (pos_INR (y - x)). unfold action_cost, delta. destruct (y - x)%nat; nra.
Qed.

Lemma shocked_confined : 0 < marginal_cost d shocks t ->
  let limit := search_limit G (marginal_cost d shocks t) in
  (forall x, minimised_within (cost x) x (limit x)) /\ minimised_within G 0 (limit O).
Proof.
  intros Hslope. apply (steep_confined K c G cost shocked_cost_stay shocked_cost_hire); trivial.
  - now apply d_valid.
  - intros y. pose proof (J_above_line _ y (Rle_refl _)). unfold marginal_cost, Shocked.G. lra.
Qed.

End Period.

Section Horizon.

Variables (d : instance) (shocks : list shock).
Hypothesis d_valid : valid d.
Hypothesis shocks_valid : valid_shocks shocks.
Hypothesis costs_fall : forall t, period d t -> fixed_cost_falls d t.
Hypothesis grows : forall t, period d t -> 0 < marginal_cost d shocks t.

Local Notation T := (horizon d).

Definition least_cost (C : nat -> nat -> R) (t x : nat) : R :=
  window_min (action_cost d shocks C t x) x
    (search_limit (G d shocks C t) (marginal_cost d shocks t) x).

Fixpoint value_of_periods (n t : nat) : nat -> R :=
  match n with O => fun _ => 0 | S k => least_cost (fun _ => value_of_periods k (S t)) t end.

Lemma shocked_solvable : exists C, solves_bellman d shocks C.
Proof.
  set (C := fun t => value_of_periods (S T - t) t). exists C.
  assert (Hend : forall x, C (S T) x = 0) by (intros x; unfold C; now rewrite Nat.sub_diag).
  assert (Hstep : forall t, period d t -> (forall x, 0 <= C (S t) x) -> forall x, exists y,
            minimiser (action_cost d shocks C t x) x y /\ C t x = action_cost d shocks C t x y).
  { intros t Ht Hlater x.
    destruct (shocked_confined d t d_valid Ht shocks C shocks_valid Hlater (grows t Ht)) as [H _].
    destruct (H x) as (y & [Hy _] & Hlimit). exists y. split; trivial.
    replace (C t x) with (least_cost C t x); [apply window_min_global; [easy | lia]|].
    destruct Ht. unfold C at 2. now replace (S T - t)%nat with (S (S T - S t)) by lia. }
  assert (Hnonneg : forall t, (t <= T)%nat -> forall x, 0 <= C (S t) x).
  { refine (backward_induction _ _ _ _); [intros x; rewrite Hend; lra|]. intros t Ht IH x.
    assert (Hperiod : period d (S t)) by (unfold period; lia).
    destruct (Hstep _ Hperiod IH x) as (y & _ & ->). now apply shocked_cost_nonneg. }
  split; trivial. intros t Ht. apply Hstep, Hnonneg, Ht; trivial.
Qed.

Variable C : nat -> nat -> R.
Hypothesis C_solves : solves_bellman d shocks C.

Lemma shocked_step t : period d t ->
  (forall x, 0 <= C (S t) x) /\ k_convex (next d (fixed_cost d) t) (C (S t)) ->
  k_convex (fixed_cost d t) (G d shocks C t) /\ k_convex (fixed_cost d t) (C t) /\
  exists s target, s_S_policy d shocks C t s target.
Proof.
  intros Ht [Hlater Hnext].
  assert (HG : k_convex (fixed_cost d t) (G d shocks C t)) by auto using shocked_G_k_convex.
  destruct (shocked_confined d t d_valid Ht shocks C shocks_valid Hlater (grows t Ht))
    as (_ & target & Htarget & _).
  pose proof (shocked_cost_stay d t shocks C) as Hstay.
  pose proof (shocked_cost_hire d t shocks C) as Hhire.
  destruct (s_S_exists _ _ _ _ Hstay Hhire HG target Htarget) as [s Hs].
  split; trivial. split; [|now exists s, target].
  exact (value_k_convex _ _ _ _ Hstay Hhire HG _ _ _ (proj2 C_solves t Ht) Hs).
Qed.

Lemma shocked_later_shape : forall t, (t <= T)%nat ->
  (forall x, 0 <= C (S t) x) /\ k_convex (next d (fixed_cost d) t) (C (S t)).
Proof.
  refine (backward_induction _ _ _ _); unfold next at 1.
  - rewrite Nat.ltb_irrefl. split; [intros x | intros x a b _]; rewrite !(proj1 C_solves); lra.
  - intros t Ht IH. assert (Hperiod : period d (S t)) by (unfold period; lia). split.
    + intros x. destruct (proj2 C_solves _ Hperiod x) as (y & _ & ->).
      now apply shocked_cost_nonneg.
    + unfold next. rewrite (proj2 (Nat.ltb_lt _ _) Ht). now apply shocked_step.
Qed.

End Horizon.
