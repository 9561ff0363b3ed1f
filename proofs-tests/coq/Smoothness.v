(** The differences of a thinned function are small, by Bessel's inequality for the binomial law. *)

From Coq Require Import Lia Lra.
From Headcount Require Import AccuracyDefinitions Thinning.

Lemma difference_ext m : forall f g y, (forall x, f x = g x) -> difference m f y = difference m g y.
Proof. induction m as [|m IH]; intros f g y E; [apply E|]. apply IH. intros x. now rewrite !E. Qed.

Lemma difference_linear a b m : forall f g y,
  difference m (fun x => a * f x + b * g x) y = a * difference m f y + b * difference m g y.
Proof.
  induction m as [|m IH]; intros f g y; [easy|]. simpl. rewrite <- IH. apply difference_ext. intros.
  ring.
Qed.

Lemma difference_shift m : forall f y, difference m (fun x => f (S x)) y = difference m f (S y).
Proof. induction m as [|m IH]; intros f y; [easy|]. simpl. now rewrite <- IH. Qed.

Lemma difference_thin q m :
  forall f y, difference m (thin q f) y = q ^ m * thin q (difference m f) y.
Proof.
  induction m as [|m IH]; intros f y; [simpl; ring|]. cbn [difference].
  rewrite (difference_ext m _ (fun x => q * thin q (fun k => f (S k) - f k) x + 0 * 0))
    by (intros; rewrite thin_difference; ring).
  rewrite difference_linear, IH. simpl. ring.
Qed.

(** (y + 1) (y + 2) ... (y + m) *)
Fixpoint rising (y m : nat) : R := match m with O => 1 | S k => rising y k * INR (S (y + k)) end.

Lemma rising_first y m : rising y (S m) = INR (S y) * rising (S y) m.
Proof.
  induction m as [|m IH]; cbn [rising] in *; [rewrite Nat.add_0_r | rewrite IH, Nat.add_succ_comm];
    ring.
Qed.

Lemma rising_above_power y m : INR (S y) ^ m <= rising y m.
Proof.
  induction m as [|m IH]; cbn [rising pow]; [lra|]. rewrite Rmult_comm.
  apply Rmult_le_compat; auto using pow_le, pos_INR. apply le_INR. lia.
Qed.

Section Bessel.

Variable q : R.
Hypothesis q_range : 0 <= q <= 1.

Local Notation mean_square f := (thin q (fun k => f k ^ 2)).
Local Notation blend f := (fun k => (1 - q) * f k + q * f (S k)).
Local Notation delta f := (fun k => f (S k) - f k).

Lemma mean_square_nonneg (f : nat -> R) n : 0 <= mean_square f n.
Proof. apply thin_nonneg; trivial. intros. apply pow2_ge_0. Qed.

(** One employee's share of the variance. *)
Lemma mean_square_split (f : nat -> R) n :
  mean_square f (S n) = mean_square (blend f) n + q * (1 - q) * mean_square (delta f) n.
Proof. rewrite <- thin_scale, <- thin_plus. apply (thin_ext q n). intros k. ring. Qed.

Lemma thin_difference_blend m f y :
  thin q (difference m (blend f)) y = thin q (difference m f) (S y).
Proof. apply (thin_ext q y). intros k. now rewrite difference_linear, difference_shift. Qed.

Lemma bessel m : forall y f,
  rising y m * (q * (1 - q)) ^ m * thin q (difference m f) y ^ 2 <=
    INR (fact m) * mean_square f (y + m).
Proof.
  assert (Hpq : 0 <= q * (1 - q)) by nra.
  induction m as [|m IHm]; induction y as [|y IHy]; intros f.
  - simpl. lra.
  - specialize (IHy (blend f)). rewrite thin_difference_blend in IHy.
    rewrite Nat.add_succ_l, mean_square_split.
    pose proof (Rmult_le_pos _ _ Hpq (mean_square_nonneg (delta f) (y + 0))).
    cbn [rising fact INR] in *. lra.
  - specialize (IHm O (delta f)). apply (Rmult_le_compat_l (INR (S m) * (q * (1 - q)))) in IHm;
      [|auto using Rmult_le_pos, pos_INR].
    pose proof (Rmult_le_pos _ _ (pos_INR (fact (S m))) (mean_square_nonneg (blend f) m)) as Hrest.
    cbn [Nat.add rising difference] in *. rewrite mean_square_split, <- (tech_pow_Rmult _ m).
    rewrite fact_simpl, mult_INR in *. lra.
  - specialize (IHy (blend f)). rewrite thin_difference_blend, rising_first in IHy.
    specialize (IHm (S y) (delta f)). apply (Rmult_le_compat_l (INR (S m) * (q * (1 - q)))) in IHm;
      [|auto using Rmult_le_pos, pos_INR].
    rewrite Nat.add_succ_l, mean_square_split. cbn [rising difference] in *.
    rewrite <- Nat.add_succ_r, plus_INR. rewrite Nat.add_succ_comm in IHm.
    rewrite <- (tech_pow_Rmult _ m), fact_simpl, mult_INR in *. lra.
Qed.

Lemma difference_bound f m y ell : 0 < ell -> ell ^ 2 * q <= INR (S y) * (1 - q) ->
  Rabs (difference m (thin q f) y) <= sqrt (INR (fact m)) / ell ^ m * sqrt (mean_square f (y + m)).
Proof.
  intros Hell Hscale. assert (Hpower : 0 < ell ^ m) by now apply pow_lt.
  apply Rmult_le_reg_l with (ell ^ m); trivial.
  replace (ell ^ m * (_ / _ * _)) with (sqrt (INR (fact m)) * sqrt (mean_square f (y + m)))
    by (field; lra).
  rewrite <- sqrt_mult_alt, <- (Rabs_pos_eq (ell ^ m)), <- Rabs_mult, <- sqrt_Rsqr_abs
    by (apply pos_INR || lra).
  apply sqrt_le_1_alt. eapply Rle_trans; [|apply bessel]. rewrite difference_thin.
  replace (Rsqr _) with ((ell * ell * q * q) ^ m * thin q (difference m f) y ^ 2)
    by (unfold Rsqr; rewrite !Rpow_mult_distr; ring).
  apply Rmult_le_compat_r; [apply pow2_ge_0|].
  apply Rle_trans with (INR (S y) ^ m * (q * (1 - q)) ^ m).
  - rewrite <- Rpow_mult_distr. apply pow_incr. split; [repeat apply Rmult_le_pos; lra | nra].
  - apply Rmult_le_compat_r; [apply pow_le; nra | apply rising_above_power].
Qed.

End Bessel.
