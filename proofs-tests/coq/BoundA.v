(** Bound A: G is the convex function M plus a term that falls by at most
    alpha K of the next period, however far one looks. *)

From Coq Require Import Lia Lra.
From Headcount Require Import Definitions Minimum Thinning Convexity Shortage Bellman.

Section BoundA.

Variables (d : instance) (C : nat -> nat -> R) (t : nat).
Hypothesis d_valid : valid d.
Hypothesis t_period : period d t.
Hypothesis later_solved : solves_after d C t.

Local Notation M := (M d t).
Local Notation G := (G d C t).
Local Notation margin := (discount d * next d (fixed_cost d) t).

Lemma M_convex : convex M.
Proof.
  apply (convex_combination (hire_cost d t - discount d * next d (hire_cost d) t *
                                             (1 - turnover d t)) 1 (L d t));
    [lra | intros x; now rewrite Rmult_1_l | now apply L_convex].
Qed.

Lemma next_value_bounded_drop x y : (x <= y)%nat ->
  C (S t) x + next d (hire_cost d) t * INR x <=
  C (S t) y + next d (hire_cost d) t * INR y + next d (fixed_cost d) t.
Proof.
  intros H. destruct later_solved as [Hend Hrest], t_period.
  unfold next. destruct (Nat.ltb_spec t (horizon d)).
  - apply value_bounded_drop; trivial; [unfold period | apply Hrest]; lia.
  - replace t with (horizon d) by lia. rewrite !Hend. lra.
Qed.

Lemma margin_nonneg : 0 <= margin.
Proof. pose proof (next_value_bounded_drop 0 0 (le_n 0)). pose proof (proj1 d_valid). nra. Qed.

Lemma G_follows_M x y : (x <= y)%nat -> M y - M x - margin <= G y - G x.
Proof.
  intros Hxy.
  pose proof (thin_bounded_drop _ (retention_range d t d_valid t_period) _ _
                next_value_bounded_drop x y Hxy) as H.
  rewrite !thin_plus, !thin_scale, !thin_mean in H.
  pose proof (proj1 d_valid). unfold Definitions.M, Definitions.G. nra.
Qed.

Lemma bound_A_sound N : bound_A d t N -> level_bound d C t N.
Proof.
  intros (Hfalls & m & n & Hmn & Hgap & Hside). unfold fixed_cost_falls in Hfalls.
  pose proof margin_nonneg as Hmargin.
  assert (Hrise : forall x y, (n <= x <= y)%nat -> M x <= M y).
  { apply (convex_keeps_rising M M_convex). destruct Hside; trivial.
    apply (convex_rises M M_convex m); trivial. lra. }
  assert (Hfar : forall y, (N < y)%nat -> G m <= G y).
  { intros y Hy. pose proof (G_follows_M m y ltac:(lia)). pose proof (Hrise n y ltac:(lia)). lra. }
  split; [intros x|]; (apply dominated_tail; [lia|]); intros y Hy.
  - rewrite (cost_hire d C t x y) by lia. destruct (le_lt_dec x m) as [Hxm|Hmx].
    + exists m. split; [lia|].
      pose proof (cost_range d C t d_valid t_period x m Hxm). pose proof (Hfar y ltac:(lia)). lra.
    + (* G may fall past x, but by no more than the fixed cost. *)
      exists x. split; [lia|]. rewrite cost_stay.
      pose proof (G_follows_M x y ltac:(lia)). pose proof (Hrise n y ltac:(lia)).
      pose proof (convex_between M M_convex m x y ltac:(lia) ltac:(lra)). lra.
  - exists m. split; [lia | auto].
Qed.

End BoundA.

Lemma bound_A_at_minimiser d t m n N :
  fixed_cost_falls d t -> minimiser (M d t) 0 m -> (m <= n <= N)%nat ->
  M d t m + discount d * next d (fixed_cost d) t <= M d t n -> bound_A d t N.
Proof.
  intros Hfalls [_ Hmin] Hmn Hgap. split; trivial. exists m, n. do 2 (split; trivial).
  destruct (Nat.eq_dec m n) as [<-|]; [right; apply Hmin | left]; lia.
Qed.
