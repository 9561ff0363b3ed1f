(** Discrete convexity. *)

From Coq Require Import Lia Lra.
From Headcount Require Import Definitions Minimum Thinning.

Lemma convex_combination a b f g :
  0 <= b -> (forall x, g x = a * INR x + b * f x) -> convex f -> convex g.
Proof. intros Hb E Hf x. rewrite !E, !S_INR. specialize (Hf x). nra. Qed.

Section Convex.

Variable f : nat -> R.
Hypothesis f_convex : convex f.

Lemma convex_slopes x y : (x <= y)%nat -> f (S x) - f x <= f (S y) - f y.
Proof. induction 1 as [|y _ IH]; [lra|]. specialize (f_convex y). lra. Qed.

Lemma convex_forward x a : INR a * (f (S x) - f x) <= f (x + a)%nat - f x.
Proof.
  induction a as [|a IH]; [rewrite Nat.add_0_r; simpl; lra|].
  rewrite S_INR, Nat.add_succ_r. pose proof (convex_slopes x (x + a) ltac:(lia)). lra.
Qed.

Lemma convex_backward x b : (b <= x)%nat -> f x - f (x - b)%nat <= INR b * (f (S x) - f x).
Proof.
  induction b as [|b IH]; intros Hb; [rewrite Nat.sub_0_r; simpl; lra|].
  specialize (IH ltac:(lia)). replace (x - b)%nat with (S (x - S b)) in IH by lia.
  rewrite S_INR. pose proof (convex_slopes (x - S b) x ltac:(lia)). lra.
Qed.

Lemma convex_rises m n : (m < n)%nat -> f m <= f n -> f n <= f (S n).
Proof.
  intros Hmn Hle. pose proof (convex_backward n (n - m) ltac:(lia)) as H.
  replace (n - (n - m))%nat with m in H by lia.
  pose proof (lt_0_INR (n - m) ltac:(lia)). nra.
Qed.

Lemma convex_keeps_rising n : f n <= f (S n) -> forall x y, (n <= x <= y)%nat -> f x <= f y.
Proof.
  intros Hn. apply nondecreasing_from. intros y Hy. pose proof (convex_slopes n y Hy). lra.
Qed.

Lemma convex_between m x y : (m <= x <= y)%nat -> f m <= f y -> f x <= f y.
Proof.
  intros Hx Hle. destruct (Rle_dec (f m) (f x)) as [Hmx|]; [|lra].
  destruct (Nat.eq_dec m x) as [<-|Hne]; [easy|].
  apply convex_keeps_rising with x; [|lia]. apply convex_rises with m; [lia | easy].
Qed.

Lemma thin_convex q : 0 <= q <= 1 -> convex (thin q f).
Proof.
  intros Hq y. pose proof (thin_difference q f y). pose proof (thin_difference q f (S y)).
  set (slope := fun k => f (S k) - f k) in *.
  assert (thin q slope y <= thin q slope (S y) + 0); [|nra].
  apply thin_bounded_drop; auto. intros i j Hij. rewrite Rplus_0_r. now apply convex_slopes.
Qed.

End Convex.
