(** The one-period cost: Lemma 2 and Proposition 1. *)

From Coq Require Import Lia Lra.
From Headcount Require Import Definitions Thinning Convexity.

Section Shortage.

Variable W : nat.

Lemma deficit_difference x : INR (W - S x) - INR (W - x) = -1 * (if x <? W then 1 else 0).
Proof.
  destruct (Nat.ltb_spec x W).
  - replace (W - x)%nat with (S (W - S x)) by lia. rewrite S_INR. ring.
  - replace (W - x)%nat with (W - S x)%nat by lia. ring.
Qed.

Lemma shortage_difference q y :
  shortage W q (S y) - shortage W q y = - q * shortage_probability W q y.
Proof.
  unfold shortage, shortage_probability.
  rewrite thin_difference, (thin_ext q y _ _ deficit_difference), thin_scale. ring.
Qed.

Lemma shortage_probability_cdf p y :
  shortage_probability W (1 - p) y = 1 - binomial_cdf y p (Z.of_nat y - Z.of_nat W).
Proof.
  unfold shortage_probability, binomial_cdf.
  rewrite (thin_ext _ y _ (fun x => 1 - if x <? W then 0 else 1))
    by (intros x; destruct (x <? W); ring).
  rewrite thin_minus, thin_const, thin_as_sum. f_equal. apply sum_eq. intros k Hk.
  destruct (Nat.ltb_spec (y - k) W), (Z.leb_spec (Z.of_nat k) (Z.of_nat y - Z.of_nat W));
    lia || ring.
Qed.

Variable q : R.
Hypothesis q_range : 0 <= q <= 1.

Lemma shortage_nonneg y : 0 <= shortage W q y.
Proof. apply thin_nonneg; auto using pos_INR. Qed.

Lemma shortage_is_convex : convex (shortage W q).
Proof.
  apply thin_convex; trivial. intros x.
  pose proof (deficit_difference x). pose proof (deficit_difference (S x)).
  destruct (Nat.ltb_spec x W), (Nat.ltb_spec (S x) W); lia || lra.
Qed.

Lemma shortage_probability_nonneg y : 0 <= shortage_probability W q y.
Proof. apply thin_nonneg; trivial. intros x. destruct (x <? W); lra. Qed.

Lemma shortage_probability_falls x y :
  (x <= y)%nat -> shortage_probability W q y <= shortage_probability W q x.
Proof.
  intros Hxy. unfold shortage_probability.
  set (short := fun x => if x <? W then 1 else 0).
  enough (H : thin q (fun k => -1 * short k) x <= thin q (fun k => -1 * short k) y + 0)
    by (rewrite !thin_scale in H; lra).
  apply thin_bounded_drop; trivial. intros i j Hij. unfold short.
  destruct (Nat.ltb_spec i W), (Nat.ltb_spec j W); lia || lra.
Qed.

End Shortage.

Section Period.

Variables (d : instance) (t : nat).
Hypothesis d_valid : valid d.
Hypothesis t_period : period d t.

Local Notation p := (turnover d t).
Local Notation W := (required_staff d t).
Local Notation g := (shortage W (1 - p)).

Lemma retention_range : 0 <= 1 - p <= 1.
Proof. pose proof (proj2 d_valid t t_period). lra. Qed.

Lemma L_convex : convex (L d t).
Proof.
  eapply convex_combination with (f := g); [|reflexivity|].
  - now apply d_valid.
  - apply shortage_is_convex, retention_range.
Qed.

Lemma L_above_salaries y : salary d t * (1 - p) * INR y <= L d t y.
Proof.
  pose proof (shortage_nonneg W _ retention_range y).
  assert (0 <= penalty d t) by now apply d_valid. unfold L. nra.
Qed.

Lemma one_period_shape :
  convex g /\ convex (L d t) /\
  forall y, g (S y) - g y = - (1 - p) * (1 - binomial_cdf y p (Z.of_nat y - Z.of_nat W)).
Proof.
  split; [apply shortage_is_convex, retention_range|]. split; [exact L_convex|].
  intros y. now rewrite shortage_difference, shortage_probability_cdf.
Qed.

End Period.
