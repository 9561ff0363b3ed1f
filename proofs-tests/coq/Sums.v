(** Finite sums, absolute values, and thinning on a finite range. *)

From Coq Require Import Lia Lra.
From Headcount Require Import AccuracyDefinitions Thinning.

Lemma Rabs_between x bound : Rabs x <= bound <-> - bound <= x <= bound.
Proof. unfold Rabs. destruct Rcase_abs; lra. Qed.

Section Sums.

Context {X : Type}.
Implicit Types (items : list X) (f g : X -> R).

Lemma sum_over_le items f g :
  (forall x, In x items -> f x <= g x) -> sum_over items f <= sum_over items g.
Proof. induction items; simpl; intros H; [lra | apply Rplus_le_compat; auto]. Qed.

Lemma sum_over_ext items f g :
  (forall x, In x items -> f x = g x) -> sum_over items f = sum_over items g.
Proof. intros H. apply Rle_antisym; apply sum_over_le; intros x Hx; rewrite H by easy; lra. Qed.

Lemma sum_over_affine items a b f :
  sum_over items (fun x => a * f x + b) = a * sum_over items f + INR (length items) * b.
Proof.
  induction items as [|x rest IH]; [simpl; ring|]. cbn [length]. rewrite S_INR. simpl. rewrite IH.
  ring.
Qed.

Lemma sum_over_zero items f : (forall x, In x items -> f x = 0) -> sum_over items f = 0.
Proof. induction items as [|x rest IH]; simpl; intros H; [easy|]. rewrite IH, H by auto. ring. Qed.

Lemma sum_over_distance items f g :
  Rabs (sum_over items f - sum_over items g) <= sum_over items (fun x => Rabs (f x - g x)).
Proof.
  induction items as [|x rest IH]; simpl; apply Rabs_between; [lra|]. apply Rabs_between in IH.
  pose proof (proj1 (Rabs_between (f x - g x) _) (Rle_refl _)). lra.
Qed.

Lemma sum_over_app items more f : sum_over (items ++ more) f = sum_over items f + sum_over more f.
Proof. induction items; simpl; lra. Qed.

Lemma sum_over_permutation items others f :
  Permutation items others -> sum_over items f = sum_over others f.
Proof. induction 1; simpl; lra. Qed.

End Sums.

Lemma thin_as_weights q y : forall f,
  thin q f y = sum_over (seq 0 (S y)) (fun k => binomial_pmf y q k * f k).
Proof.
  assert (E : forall g n, sum_over (seq 0 (S n)) g = sum_f_R0 g n).
  { induction n as [|n IH]; [simpl; ring|]. rewrite seq_S, sum_over_app, IH. simpl. ring. }
  intros f. rewrite E. revert f. induction y as [|y IH]; intros f.
  - simpl. rewrite binomial_pmf_none. ring.
  - rewrite thin_succ, binomial_sum_succ, !IH. ring.
Qed.

Section Range.

Variable q : R.
Hypothesis q_range : 0 <= q <= 1.

Lemma binomial_pmf_nonneg y k : 0 <= binomial_pmf y q k.
Proof.
  apply Rmult_le_pos; [apply Rmult_le_pos|]; try (apply pow_le; lra).
  apply Rlt_le, Rdiv_lt_0_compat; [|apply Rmult_lt_0_compat]; apply INR_fact_lt_0.
Qed.

Lemma thin_le_within y f g : (forall k, (k <= y)%nat -> f k <= g k) -> thin q f y <= thin q g y.
Proof.
  intros H. rewrite !thin_as_weights. apply sum_over_le. intros k Hk%in_seq.
  apply Rmult_le_compat_l; [apply binomial_pmf_nonneg | apply H; lia].
Qed.

Lemma thin_bounded y f bound :
  (forall k, (k <= y)%nat -> Rabs (f k) <= bound) -> Rabs (thin q f y) <= bound.
Proof.
  intros H. apply Rabs_between.
  split; [rewrite <- (thin_const q (- bound) y) | rewrite <- (thin_const q bound y)];
    apply thin_le_within; intros k Hk%H%Rabs_between; lra.
Qed.

End Range.
