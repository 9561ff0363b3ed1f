(** Exact arithmetic on fractions n / base^e, which needs no greatest common divisors. *)

From Coq Require Import List QArith Qreals Lia Lra.
From Headcount Require Import Definitions Arithmetic.
Local Open Scope R_scope.

Section Base.

Variable base : positive.

(** [None] is unknown. *)
Definition fraction : Set := option (Z * nat).

Definition shifted (places : nat) (n : Z) : Z := Nat.iter places (Z.mul (Zpos base)) n.

Definition to_fraction (x : Q) : fraction :=
  let n := (Qnum x * Zpos base / Zpos (Qden x))%Z in
  if (Qden x =? 1)%positive then Some (Qnum x, O)
  else if Qeq_bool x (n # base) then Some (n, 1%nat) else None.

Definition fractions : arithmetic := {|
  number := fraction;
  unknown := None;
  constant := to_fraction;
  plus a b :=
    match a, b with
    | Some (m, e), Some (n, f) => Some (shifted (f - e) m + shifted (e - f) n, Nat.max e f)%Z
    | _, _ => None
    end;
  times a b :=
    match a, b with Some (m, e), Some (n, f) => Some ((m * n)%Z, (e + f)%nat) | _, _ => None end;
  surely_le a b :=
    match a, b with
    | Some (m, e), Some (n, f) => (shifted (f - e) m <=? shifted (e - f) n)%Z
    | _, _ => false
    end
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

Lemma to_fraction_sound x : is_fraction (to_fraction x) (Q2R x).
Proof.
  unfold to_fraction. destruct (Pos.eqb_spec (Qden x) 1) as [E|_].
  - unfold Q2R. rewrite E. simpl. lra.
  - destruct (Qeq_bool _ _) eqn:E; [|easy]. rewrite (Qeq_eqR _ _ (Qeq_bool_eq _ _ E)).
    unfold Q2R. simpl. field. now apply not_0_IZR.
Qed.

Definition fractions_sound : sound fractions.
Proof.
  exists is_fraction; [easy | exact to_fraction_sound | ..];
    intros [[m e]|] [[n f]|] x y Hx Hy; try easy; simpl in *.
  - rewrite plus_IZR, (shifted_value _ _ _ _ Hx), (shifted_value _ _ _ _ Hy), Nat.max_comm. ring.
  - rewrite mult_IZR, pow_add, Hx, Hy. ring.
  - intros H%Z.leb_le%IZR_le.
    rewrite (shifted_value _ _ _ _ Hx), (shifted_value _ _ _ _ Hy), Nat.max_comm in H.
    revert H. now apply Rmult_le_reg_r, pow_lt, IZR_lt.
Defined.

Lemma aligned_sound row f :
  encloses_row fractions_sound row f -> encloses_row fractions_sound (aligned row) f.
Proof.
  intros H. apply row_of_sound. intros k. rewrite <- (Rplus_0_r (f k)).
  apply plus_sound; [apply H | simpl; ring].
Qed.

End Base.
