(** K-convexity: Lemmas 3, 4 and 5. *)

From Coq Require Import Lia Lra.
From Headcount Require Import Definitions Minimum Thinning Convexity.

(** The definition with its three points in increasing order, free of subtraction. *)
Lemma k_convex_ordered K f :
  k_convex K f <->
  forall x b a,
  INR a * (f (x + b)%nat - f x) <= INR b * (K + f (x + b + a)%nat - f (x + b)%nat).
Proof.
  split.
  - intros H x b a. specialize (H (x + b)%nat a b ltac:(lia)). rewrite Nat.add_sub in H. lra.
  - intros H x a b Hb. specialize (H (x - b)%nat b a). rewrite Nat.sub_add in H by easy. lra.
Qed.

Lemma k_convex_nonneg K f : k_convex K f -> 0 <= K.
Proof. intros H. specialize (H 1 0 1 (le_n 1))%nat. simpl in H. lra. Qed.

Lemma convex_k_convex f : convex f -> k_convex 0 f.
Proof.
  intros Hf x a b Hb.
  pose proof (convex_forward f Hf x a). pose proof (convex_backward f Hf x b Hb).
  pose proof (pos_INR a). pose proof (pos_INR b). nra.
Qed.

Lemma k_convex_combination Kf Kg K w f g sum :
  k_convex Kf f -> k_convex Kg g -> 0 <= w -> Kf + w * Kg <= K ->
  (forall x, sum x = f x + w * g x) -> k_convex K sum.
Proof.
  intros Hf Hg Hw HK E x a b Hb. rewrite !E.
  specialize (Hf x a b Hb). specialize (Hg x a b Hb). pose proof (pos_INR b). nra.
Qed.

Lemma linear_k_convex c : k_convex 0 (fun x => c * INR x).
Proof. apply convex_k_convex. intros x. rewrite !S_INR. lra. Qed.

Section Thinning.

Variables (K : R) (f : nat -> R).

Lemma k_convex_binomial : k_convex K f -> binomial_k_convex K f.
Proof.
  intros Hf p x a b Hp. pose proof (k_convex_nonneg K f Hf) as HK. cbv zeta.
  set (F := fun n => f (x + n)%nat).
  replace (thin p (fun B => thin p _ a) b) with (thin p F (b + a)).
  2:{ rewrite thin_add. do 2 (apply thin_ext; intro). unfold F. f_equal. lia. }
  (* K-convexity puts F under the chord from (0, f x) to (n, K + F n). *)
  set (slope := fun n => (K + F n - f x) / INR n).
  assert (Hslope : forall n, (0 < n)%nat -> INR n * slope n = K + F n - f x).
  { intros n Hn. unfold slope. field. apply not_0_INR. lia. }
  assert (Hchord : forall j i, F j - f x <= INR j * slope (j + i)%nat).
  { intros j i. destruct (Nat.eq_dec j 0) as [->|Hj].
    { unfold F. rewrite Nat.add_0_r. simpl. lra. }
    pose proof (proj1 (k_convex_ordered K f) Hf x j i) as H. rewrite <- Nat.add_assoc in H.
    fold (F j) (F (j + i)%nat) in H.
    apply Rmult_le_reg_l with (INR (j + i)); [apply lt_0_INR; lia|].
    rewrite (Rmult_comm (INR j)), <- Rmult_assoc, Hslope, plus_INR by lia. lra. }
  assert (Hlow : thin p F b - f x <=
                 thin p (fun j => INR j * thin p (fun i => slope (j + i)%nat) a) b).
  { rewrite <- (thin_const p (f x) b), <- thin_minus. apply thin_le; trivial. intros j.
    rewrite <- thin_scale, <- (thin_const p (F j - f x) a). now apply thin_le. }
  assert (Hhigh : thin p (fun n => INR n * slope n) (b + a) <= thin p F (b + a) + (K - f x)).
  { rewrite <- (thin_const p (K - f x) (b + a)), <- thin_plus. apply thin_le; trivial.
    intros [|n]; [unfold F; rewrite Nat.add_0_r; simpl | rewrite Hslope by lia]; lra. }
  pose proof (thin_share p slope a b) as Hshare. rewrite plus_INR in Hshare.
  pose proof (pos_INR a). pose proof (pos_INR b). nra.
Qed.

Lemma binomial_k_convex_thin q :
  0 <= q <= 1 -> binomial_k_convex K f -> k_convex K (thin q f).
Proof.
  intros Hq Hf. apply k_convex_ordered. intros y b a.
  rewrite <- Nat.add_assoc, !thin_add, <- (thin_const q K y), <- thin_plus.
  rewrite <- !thin_minus, <- !thin_scale. apply thin_le; trivial. intros x.
  specialize (Hf q x a b Hq). cbv zeta in Hf. apply Rge_le in Hf.
  replace (thin q (fun B => thin q _ a) b) with (thin q (fun j => f (x + j)%nat) (b + a)) in Hf;
    [easy|].
  rewrite thin_add. do 2 (apply thin_ext; intro). f_equal. lia.
Qed.

Lemma binomial_k_convex_equiv : binomial_k_convex K f <-> k_convex K f.
Proof.
  split; [|exact k_convex_binomial]. intros Hf x a b Hb.
  rewrite <- !(thin_one _ f). apply binomial_k_convex_thin; trivial. lra.
Qed.

Lemma thin_k_convex q : 0 <= q <= 1 -> k_convex K f -> k_convex K (thin q f).
Proof. auto using binomial_k_convex_thin, k_convex_binomial. Qed.

End Thinning.

Section Thresholds.

Variables (K : R) (f : nat -> R) (s target : nat).
Hypothesis f_k_convex : k_convex K f.
Hypothesis target_minimises : forall x, (s <= x)%nat -> f target <= f x.
Hypothesis s_close : f s <= f target + K.

Lemma k_convex_no_hire x y : (s <= x <= y)%nat -> f x <= f y + K.
Proof.
  intros Hx. pose proof (target_minimises y ltac:(lia)).
  destruct (Nat.eq_dec x s) as [->|Hne]; [lra|].
  pose proof (f_k_convex x (y - x)%nat (x - s)%nat ltac:(lia)) as Hk.
  replace (x + (y - x))%nat with y in Hk by lia. replace (x - (x - s))%nat with s in Hk by lia.
  pose proof (lt_0_INR (x - s) ltac:(lia)). pose proof (pos_INR (y - x)).
  destruct (Rle_dec (f x) (f s)); nra.
Qed.

(** The four cases of the paper's proof of Theorem 1. *)
Lemma k_convex_flattened : k_convex K (fun x => if x <? s then f target + K else f x).
Proof.
  intros x a b Hb. pose proof (k_convex_nonneg K f f_k_convex).
  pose proof (pos_INR a). pose proof (pos_INR b).
  destruct (Nat.ltb_spec (x - b) s), (Nat.ltb_spec x s), (Nat.ltb_spec (x + a) s); try lia.
  - nra.
  - pose proof (target_minimises (x + a)%nat ltac:(lia)). nra.
  - pose proof (k_convex_no_hire x (x + a) ltac:(lia)).
    pose proof (f_k_convex x a (x - s)%nat ltac:(lia)) as Hk.
    replace (x - (x - s))%nat with s in Hk by lia.
    pose proof (le_INR (x - s) b ltac:(lia)). nra.
  - now apply f_k_convex.
Qed.

End Thresholds.

(** The least value at or below x. This is what lets K-convexity survive dismissals. *)
Lemma running_min_k_convex K f : k_convex K f -> k_convex K (window_min f 0).
Proof.
  intros Hf. pose proof (k_convex_nonneg K f Hf) as HK. apply k_convex_ordered. intros x b a.
  destruct (window_min_attained f x 0) as (low & Hlow & ->).
  destruct (window_min_attained f (x + b + a) 0) as (high & Hhigh & ->).
  pose proof (fun y => window_min_le f (x + b) 0 y) as Hle. set (middle := window_min _ _ _) in *.
  pose proof (Hle low ltac:(lia)). pose proof (pos_INR a). pose proof (pos_INR b).
  destruct (Rle_dec middle (K + f high)) as [|Hdrop]; [nra|].
  (* So f drops by more than K after x + b, and its chord lies under that of the minimum. *)
  destruct (le_lt_dec high (x + b)); [specialize (Hle high ltac:(lia)); lra|].
  pose proof (Hf (x + b) (high - (x + b)) (x + b - low) ltac:(lia))%nat as Hchord.
  replace (x + b + (high - (x + b)))%nat with high in Hchord by lia.
  replace (x + b - (x + b - low))%nat with low in Hchord by lia.
  specialize (Hle (x + b)%nat ltac:(lia)). pose proof (le_INR b (x + b - low) ltac:(lia)).
  pose proof (le_INR (high - (x + b)) a ltac:(lia)). pose proof (pos_INR (high - (x + b))).
  apply Rle_trans with (INR (high - (x + b)) * (middle - f low)); [nra|].
  apply Rle_trans with (INR (x + b - low) * (K + f high - middle)); nra.
Qed.
