(** Exact arithmetic on fractions n / base^e, which needs no greatest common divisors. *)

From Coq Require Import List QArith Qreals Lia Lra.
From Headcount Require Import Definitions Arithmetic.
Local Open Scope R_scope.

Section Base.

Variable base : positive.

(** [None] is unknown. *)
Definition fraction : Set := option (Z * nat).

Definition shifted (places : nat) (n : Z) : Z := Nat.iter places (Z.mul (Zpos base)) n.

(** n / (d base^e), at the least exponent that makes the numerator whole. *)
Fixpoint cleared (tries : nat) (n : Z) (d : positive) (e : nat) : fraction :=
  let (whole, rest) := Z.div_eucl n (Zpos d) in
  match rest, tries with
  | Z0, _ => Some (whole, e)
  | _, S fewer => cleared fewer (Zpos base * n) d (S e)
  | _, O => None
  end.

Definition to_fraction (x : Q) : fraction := cleared (Pos.size_nat (Qden x)) (Qnum x) (Qden x) O.

Definition compared (test : Z -> Z -> bool) (a b : fraction) : bool :=
  match a, b with
  | Some (m, e), Some (n, f) => test (shifted (f - e) m) (shifted (e - f) n)
  | _, _ => false
  end.

Definition combined (op : Z -> Z -> Z) (a b : fraction) : fraction :=
  match a, b with
  | Some (m, e), Some (n, f) => Some (op (shifted (f - e) m) (shifted (e - f) n), Nat.max e f)
  | _, _ => None
  end.

Definition fractions : arithmetic := {|
  number := fraction;
  unknown := None;
  constant := to_fraction;
  plus := combined Z.add;
  times a b :=
    match a, b with Some (m, e), Some (n, f) => Some ((m * n)%Z, (e + f)%nat) | _, _ => None end;
  excess a b c := combined Z.max (combined Z.sub a b) c;
  surely_le := compared Z.leb;
  surely_lt := compared Z.ltb
|}.

(** The same row over one denominator, so that comparing two cells multiplies nothing. *)
Definition aligned (row : list fractions) : list fractions :=
  let exponent (a : fraction) := match a with Some (_, e) => e | None => O end in
  let places := list_max (map exponent row) in
  row_of (length row) (fun k => plus (cell row k) (Some (0%Z, places))).

Local Notation B := (IZR (Zpos base)).

Lemma shifted_value e f n x : IZR n = x * B ^ e -> IZR (shifted (f - e) n) = x * B ^ Nat.max e f.
Proof.
  intros H. replace (Nat.max e f) with (f - e + e)%nat by lia.
  induction (f - e)%nat as [|k IH]; [easy|].
  change (IZR (Zpos base * shifted k n) = x * (B * B ^ (k + e))). rewrite mult_IZR, IH. ring.
Qed.

Definition is_fraction (a : fraction) (x : R) : Prop :=
  match a with Some (n, e) => IZR n = x * B ^ e | None => True end.

Lemma power_positive e : 0 < B ^ e.
Proof. now apply pow_lt, IZR_lt. Qed.

Lemma cleared_sound x d tries : forall n e,
  IZR n / IZR (Zpos d) = x * B ^ e -> is_fraction (cleared tries n d e) x.
Proof.
  assert (Hd : IZR (Zpos d) <> 0) by now apply not_0_IZR.
  induction tries as [|tries IH]; intros n e H; cbn [cleared];
    pose proof (Z.div_eucl_eq n (Zpos d) ltac:(easy)) as E; destruct Z.div_eucl as [whole [| |]];
    try easy; try (apply IH; unfold Rdiv in *; rewrite mult_IZR, Rmult_assoc, H; simpl; ring);
    cbn [is_fraction]; rewrite <- H, E, Z.add_0_r, mult_IZR; now field.
Qed.

Lemma combined_sound op exact a b x y :
  (forall m n x y w, 0 < w -> IZR m = x * w -> IZR n = y * w -> IZR (op m n) = exact x y * w) ->
  is_fraction a x -> is_fraction b y -> is_fraction (combined op a b) (exact x y).
Proof.
  destruct a as [[m e]|], b as [[n f]|]; try easy. intros H Hx Hy.
  apply H; [apply power_positive | | rewrite Nat.max_comm]; now apply shifted_value.
Qed.

Lemma compared_sound test (holds : R -> R -> Prop) a b x y :
  (forall m n w, 0 < w -> IZR m = x * w -> IZR n = y * w -> test m n = true -> holds x y) ->
  is_fraction a x -> is_fraction b y -> compared test a b = true -> holds x y.
Proof.
  destruct a as [[m e]|], b as [[n f]|]; try easy. intros H Hx Hy.
  apply H with (B ^ Nat.max e f); [apply power_positive | | rewrite Nat.max_comm];
    now apply shifted_value.
Qed.

Definition fractions_sound : sound fractions.
Proof.
  exists is_fraction.
  - easy.
  - intros x. apply cleared_sound. unfold Q2R. simpl. lra.
  - intros a b x y. apply (combined_sound _ Rplus). intros. rewrite plus_IZR. lra.
  - intros [[m e]|] [[n f]|] x y Hx Hy; try easy. simpl in *. rewrite mult_IZR, pow_add, Hx, Hy.
    ring.
  - intros a b c x y z Ha Hb. apply (combined_sound _ Rmax).
    + intros m n u v w Hw Hm Hn. unfold Rmax.
      destruct (Z.max_spec m n) as [[H%IZR_lt ->]|[H%IZR_le ->]], Rle_dec; nra.
    + revert Ha Hb. apply (combined_sound _ Rminus). intros. rewrite minus_IZR. lra.
  - intros a b x y. apply (compared_sound _ Rle). intros m n w ? ? ? H%Z.leb_le%IZR_le. nra.
  - intros a b x y. apply (compared_sound _ Rlt). intros m n w ? ? ? H%Z.ltb_lt%IZR_lt. nra.
Defined.

Lemma aligned_sound row f :
  encloses_row fractions_sound row f -> encloses_row fractions_sound (aligned row) f.
Proof.
  intros H. apply row_of_sound. intros k _. rewrite <- (Rplus_0_r (f k)).
  apply plus_sound; [apply H | simpl; ring].
Qed.

End Base.
