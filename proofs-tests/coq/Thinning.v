(** The algebra of binomial thinning. *)

From Coq Require Import Lia Lra.
From Headcount Require Import Definitions.

Section Algebra.

Variable q : R.

Lemma thin_ext y : forall f g, (forall k, f k = g k) -> thin q f y = thin q g y.
Proof.
  induction y as [|y IH]; intros f g E; simpl; [easy|].
  apply IH. intros k. now rewrite !E.
Qed.

Lemma thin_linear a b y : forall f g,
  thin q (fun k => a * f k + b * g k) y = a * thin q f y + b * thin q g y.
Proof.
  induction y as [|y IH]; intros f g; simpl; [easy|].
  rewrite <- IH. apply thin_ext. intros k. ring.
Qed.

Lemma thin_scale a f y : thin q (fun k => a * f k) y = a * thin q f y.
Proof.
  rewrite (thin_ext y _ (fun k => a * f k + 0 * f k)), thin_linear by (intros; ring). ring.
Qed.

Lemma thin_plus f g y : thin q (fun k => f k + g k) y = thin q f y + thin q g y.
Proof.
  rewrite (thin_ext y _ (fun k => 1 * f k + 1 * g k)), thin_linear by (intros; ring). ring.
Qed.

Lemma thin_minus f g y : thin q (fun k => f k - g k) y = thin q f y - thin q g y.
Proof.
  rewrite (thin_ext y _ (fun k => 1 * f k + -1 * g k)), thin_linear by (intros; ring). ring.
Qed.

Lemma thin_succ f y :
  thin q f (S y) = (1 - q) * thin q f y + q * thin q (fun k => f (S k)) y.
Proof. apply thin_linear. Qed.

Lemma thin_const a y : thin q (fun _ => a) y = a.
Proof. induction y as [|y IH]; [easy|]. rewrite thin_succ, IH. ring. Qed.

Lemma thin_sum (f : nat -> nat -> R) n y :
  thin q (fun k => sum_f_R0 (fun j => f j k) n) y = sum_f_R0 (fun j => thin q (f j) y) n.
Proof. induction n as [|n IH]; simpl; [easy|]. now rewrite thin_plus, IH. Qed.

Lemma thin_difference f y :
  thin q f (S y) - thin q f y = q * thin q (fun k => f (S k) - f k) y.
Proof. rewrite thin_succ, thin_minus. ring. Qed.

(** Independent binomials add. *)
Lemma thin_add b a : forall f,
  thin q f (a + b) = thin q (fun i => thin q (fun j => f (i + j)%nat) b) a.
Proof.
  induction a as [|a IH]; intros f; [easy|].
  rewrite Nat.add_succ_l, !thin_succ, !IH. reflexivity.
Qed.

Lemma thin_size_bias y : forall f,
  thin q (fun k => INR k * f k) (S y) = INR (S y) * q * thin q (fun k => f (S k)) y.
Proof.
  induction y as [|y IH]; intros f; [simpl; ring|].
  rewrite thin_succ.
  rewrite (thin_ext _ (fun k => INR (S k) * f (S k)) (fun k => INR k * f (S k) + f (S k)))
    by (intros; rewrite S_INR; ring).
  rewrite thin_plus, !IH, thin_succ, !S_INR. ring.
Qed.

Lemma thin_mean y : thin q INR y = q * INR y.
Proof.
  destruct y as [|y]; [simpl; ring|].
  rewrite (thin_ext _ _ (fun k => INR k * 1)), thin_size_bias, thin_const by (intros; ring). ring.
Qed.

(** E[B f(A + B)] = b / (a + b) E[N f(N)] with N = A + B. It stands in for the
    paper's hypergeometric conditional law. *)
Lemma thin_share f a b :
  INR (b + a) * thin q (fun j => INR j * thin q (fun i => f (j + i)%nat) a) b =
  INR b * thin q (fun n => INR n * f n) (b + a).
Proof.
  destruct b as [|b]; [simpl; ring|].
  rewrite Nat.add_succ_l, !thin_size_bias, thin_add. cbn [Nat.add]. ring.
Qed.

End Algebra.

Lemma thin_one y : forall f, thin 1 f y = f y.
Proof. induction y as [|y IH]; intros f; [easy|]. rewrite thin_succ, !IH. ring. Qed.

Lemma thin_thin q r y : forall f, thin q (thin r f) y = thin (q * r) f y.
Proof.
  induction y as [|y IH]; intros f; [easy|].
  rewrite !thin_succ, (thin_ext q y _ _ (thin_succ r f)), thin_linear, !IH. ring.
Qed.

Section Order.

Variable q : R.
Hypothesis q_range : 0 <= q <= 1.

Lemma thin_le y : forall f g, (forall k, f k <= g k) -> thin q f y <= thin q g y.
Proof.
  induction y as [|y IH]; intros f g H; simpl; [easy|].
  apply IH. intros k. pose proof (H k). pose proof (H (S k)). nra.
Qed.

Lemma thin_nonneg f y : (forall k, 0 <= f k) -> 0 <= thin q f y.
Proof. intros H. rewrite <- (thin_const q 0 y). now apply thin_le. Qed.

Lemma thin_bounded_drop K f :
  (forall x y, (x <= y)%nat -> f x <= f y + K) ->
  forall x y, (x <= y)%nat -> thin q f x <= thin q f y + K.
Proof.
  intros H x y Hxy. replace y with (x + (y - x))%nat by lia.
  rewrite thin_add, <- (thin_const q K x), <- thin_plus. apply thin_le. intros i.
  rewrite <- (thin_const q (f i) (y - x)), <- (thin_const q K (y - x)), <- thin_plus.
  apply thin_le. intros j. apply H. lia.
Qed.

End Order.

Section BinomialSum.

Variable p : R.

Lemma binomial_pmf_none y : binomial_pmf y p 0 = (1 - p) ^ y.
Proof.
  unfold binomial_pmf, Binomial.C. rewrite Nat.sub_0_r. simpl. field. apply INR_fact_neq_0.
Qed.

Lemma binomial_pmf_all y : binomial_pmf y p y = p ^ y.
Proof.
  unfold binomial_pmf, Binomial.C. rewrite Nat.sub_diag. simpl. field. apply INR_fact_neq_0.
Qed.

Lemma binomial_pmf_pascal y k : (k < y)%nat ->
  binomial_pmf (S y) p (S k) = p * binomial_pmf y p k + (1 - p) * binomial_pmf y p (S k).
Proof.
  intros H. unfold binomial_pmf. rewrite <- pascal, Nat.sub_succ by easy.
  replace (y - k)%nat with (S (y - S k)) by lia. simpl. ring.
Qed.

Lemma binomial_sum_succ f y :
  sum_f_R0 (fun k => binomial_pmf (S y) p k * f k) (S y) =
  p * sum_f_R0 (fun k => binomial_pmf y p k * f (S k)) y +
  (1 - p) * sum_f_R0 (fun k => binomial_pmf y p k * f k) y.
Proof.
  assert (Hpartial : forall n, (n <= y)%nat ->
    sum_f_R0 (fun k => binomial_pmf (S y) p k * f k) n =
    p * (sum_f_R0 (fun k => binomial_pmf y p k * f (S k)) n - binomial_pmf y p n * f (S n)) +
    (1 - p) * sum_f_R0 (fun k => binomial_pmf y p k * f k) n).
  { induction n as [|n IH]; intros Hn; simpl.
    - rewrite !binomial_pmf_none. simpl. ring.
    - rewrite IH, binomial_pmf_pascal by lia. ring. }
  simpl. rewrite Hpartial, !binomial_pmf_all by easy. simpl. ring.
Qed.

Lemma thin_as_sum y : forall f,
  thin (1 - p) f y = sum_f_R0 (fun k => binomial_pmf y p k * f (y - k)%nat) y.
Proof.
  induction y as [|y IH]; intros f.
  - simpl. rewrite binomial_pmf_none. ring.
  - rewrite thin_succ, binomial_sum_succ, !IH. f_equal; f_equal; [ring|].
    apply sum_eq. intros k Hk. do 2 f_equal. lia.
Qed.

End BinomialSum.
