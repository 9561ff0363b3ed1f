(** Averages and minima do not enlarge an error, so the periods' errors add. *)

From Coq Require Import Lia Lra.
From Headcount Require Import AccuracyDefinitions Minimum Thinning Bellman Sums.

Lemma window_min_close f g x n e :
  (forall y, (x <= y <= x + n)%nat -> Rabs (f y - g y) <= e) ->
  Rabs (window_min f x n - window_min g x n) <= e.
Proof.
  intros H. destruct (window_min_attained f n x) as (y & Hy & Ey).
  destruct (window_min_attained g n x) as (z & Hz & Ez).
  pose proof (window_min_le g n x y Hy). pose proof (window_min_le f n x z Hz).
  apply H, Rabs_between in Hy, Hz. apply Rabs_between. lra.
Qed.

Section Periods.

Variable d : instance.
Hypothesis d_valid : valid d.

Lemma bellman_step_close C D t N x e : period d t -> (x <= N)%nat ->
  (forall y, (y <= N)%nat -> Rabs (D (S t) y - C (S t) y) <= e) ->
  Rabs (bellman_step d D t N x - bellman_step d C t N x) <= discount d * e.
Proof.
  intros Ht Hx H. apply window_min_close. intros y Hy.
  pose proof (proj2 d_valid t Ht) as [Hp _]. pose proof (proj1 d_valid).
  pose proof (thin_bounded (1 - turnover d t) ltac:(lra) y _ e (fun k Hk => H k ltac:(lia)))
    as Hthin.
  rewrite thin_minus in Hthin. apply Rabs_between in Hthin. apply Rabs_between.
  unfold action_cost. nra.
Qed.

Lemma bellman_step_exact C t N x :
  bellman_equation d C t -> level_bound d C t N -> (x <= N)%nat -> C t x = bellman_step d C t N x.
Proof.
  intros Hequation [Hbound _] Hx. destruct (Hbound x) as (y & [Hy _] & HyN).
  rewrite (value_at_minimiser d C t Hequation x y Hy). symmetry.
  apply window_min_global; [easy | lia].
Qed.

Lemma discounted_sum_step e t : (t <= horizon d)%nat ->
  discounted_sum d e t = e t + discount d * discounted_sum d e (S t).
Proof.
  intros Ht. unfold discounted_sum.
  replace (S (horizon d) - t)%nat with (S (S (horizon d) - S t)) by lia.
  generalize (S (horizon d) - S t)%nat. intros n. simpl. rewrite Nat.sub_diag. f_equal; [ring|].
  rewrite (sum_over_ext _ _ (fun u => discount d * (discount d ^ (u - S t) * e u) + 0)).
  - rewrite sum_over_affine. ring.
  - intros u Hu%in_seq. replace (u - t)%nat with (S (u - S t)) by lia. simpl. ring.
Qed.

Lemma errors_add C D (N : nat -> nat) e :
  solves_bellman d C ->
  (forall t, period d t -> level_bound d C t (N t) /\ (N t <= N (S t))%nat) ->
  (forall x, D (S (horizon d)) x = 0) ->
  (forall t x, period d t -> (x <= N t)%nat -> Rabs (D t x - bellman_step d D t (N t) x) <= e t) ->
  forall t x, period d t -> (x <= N t)%nat -> Rabs (D t x - C t x) <= discounted_sum d e t.
Proof.
  intros [HCend HC] HN HDend HD.
  enough (H : forall t, (t <= horizon d)%nat -> forall x, (x <= N (S t))%nat ->
              Rabs (D (S t) x - C (S t) x) <= discounted_sum d e (S t))
    by (intros [|t] x [? ?]; [lia | apply H; lia]).
  refine (backward_induction _ _ _ _).
  - intros x _. unfold discounted_sum. rewrite HCend, HDend, Nat.sub_diag. apply Rabs_between.
    simpl. lra.
  - intros t Ht IH x Hx. assert (Hperiod : period d (S t)) by (unfold period; lia).
    destruct (HN _ Hperiod) as [Hbound Hrises].
    pose proof (bellman_step_close C D _ _ x _ Hperiod Hx (fun y Hy => IH y ltac:(lia))) as Hlater.
    rewrite <- (bellman_step_exact C) in Hlater by auto. specialize (HD _ x Hperiod Hx).
    rewrite discounted_sum_step by lia. rewrite Rabs_between in *. lra.
Qed.

End Periods.
