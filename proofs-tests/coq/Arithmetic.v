(** Arithmetics whose numbers enclose reals, and rows of such numbers.

    [unknown] encloses every real, and a row reads as [unknown] past its end. So a row that is too
    short, or a number that overflows, can only leave a comparison unproved. *)

From Coq Require Import List QArith Qreals Lia Lra.
From Headcount Require Import Definitions.
Import ListNotations.
Local Open Scope R_scope.

Record arithmetic := {
  number :> Set;
  unknown : number;
  constant : Q -> number;
  plus : number -> number -> number;
  times : number -> number -> number;
  excess : number -> number -> number -> number;  (** a - b, but at least c. *)
  surely_le : number -> number -> bool;
  surely_lt : number -> number -> bool
}.

Arguments plus {_}.
Arguments times {_}.
Arguments excess {_}.
Arguments surely_le {_}.
Arguments surely_lt {_}.

Record sound (A : arithmetic) := {
  encloses : A -> R -> Prop;
  unknown_sound x : encloses (unknown A) x;
  constant_sound x : encloses (constant A x) (Q2R x);
  plus_sound a b x y : encloses a x -> encloses b y -> encloses (plus a b) (x + y);
  times_sound a b x y : encloses a x -> encloses b y -> encloses (times a b) (x * y);
  excess_sound a b c x y z :
    encloses a x -> encloses b y -> encloses c z -> encloses (excess a b c) (Rmax (x - y) z);
  surely_le_sound a b x y : encloses a x -> encloses b y -> surely_le a b = true -> x <= y;
  surely_lt_sound a b x y : encloses a x -> encloses b y -> surely_lt a b = true -> x < y
}.

Arguments encloses {_}.

(** Two arithmetics side by side. The second compares only what the first cannot. *)
Definition both (A B : arithmetic) : arithmetic := {|
  number := A * B;
  unknown := (unknown A, unknown B);
  constant x := (constant A x, constant B x);
  plus a b := (plus (fst a) (fst b), plus (snd a) (snd b));
  times a b := (times (fst a) (fst b), times (snd a) (snd b));
  excess a b c := (excess (fst a) (fst b) (fst c), excess (snd a) (snd b) (snd c));
  surely_le a b := if surely_le (fst a) (fst b) then true else surely_le (snd a) (snd b);
  surely_lt a b := if surely_lt (fst a) (fst b) then true else surely_lt (snd a) (snd b)
|}.

Definition both_sound {A B} (first : sound A) (second : sound B) : sound (both A B).
Proof.
  exists (fun a x => encloses first (fst a) x /\ encloses second (snd a) x); simpl.
  - auto using unknown_sound.
  - auto using constant_sound.
  - intros a b x y [] []. auto using plus_sound.
  - intros a b x y [] []. auto using times_sound.
  - intros a b c x y z [] [] []. auto using excess_sound.
  - intros a b x y [] []. destruct (surely_le (fst a) (fst b)) eqn:E; eauto using surely_le_sound.
  - intros a b x y [] []. destruct (surely_lt (fst a) (fst b)) eqn:E; eauto using surely_lt_sound.
Defined.

Lemma Q2R_integer z : Q2R (inject_Z z) = IZR z.
Proof. unfold Q2R. simpl. lra. Qed.

Lemma Qle_bool_sound a b : Qle_bool a b = true -> Q2R a <= Q2R b.
Proof. intros H. now apply Qle_Rle, Qle_bool_iff. Qed.

Section Rows.

Context {A : arithmetic}.

Definition count (n : nat) : A := constant A (inject_Z (Z.of_nat n)).

Definition cell (row : list A) (k : nat) : A := nth k row (unknown A).

Definition row_of (size : nat) (f : nat -> A) : list A := map f (seq 0 size).

Definition zipped (f : A -> A -> A) (left right : list A) : list A :=
  map (fun pair => f (fst pair) (snd pair)) (combine left right).

(** De Casteljau's triangle, with the weights p and q = 1 - p. *)
Definition thinned (p q : A) (row : list A) : list A :=
  let add := @plus A in
  let multiply := @times A in
  let fix blend left rest :=
    match rest with
    | [] => []
    | this :: later => add (multiply p left) (multiply q this) :: blend this later
    end in
  let fix triangle rows row :=
    match rows, row with
    | S fewer, first :: rest => first :: triangle fewer (blend first rest)
    | _, _ => []
    end in
  triangle (length row) row.

(** Whether a is surely at most the n cells of the row from [first] on. *)
Fixpoint below_cells (a : A) (row : list A) (first n : nat) : bool :=
  match n, row, first with
  | O, _, _ => true
  | _, [], _ => false
  | S fewer, b :: rest, O => if surely_le a b then below_cells a rest O fewer else false
  | _, _ :: rest, S earlier => below_cells a rest earlier n
  end.

Variable meaning : sound A.

Definition encloses_row (row : list A) (f : nat -> R) : Prop :=
  forall k, encloses meaning (cell row k) (f k).

Lemma encloses_eq a x y : encloses meaning a x -> x = y -> encloses meaning a y.
Proof. now intros H <-. Qed.

Lemma count_sound n : encloses meaning (count n) (INR n).
Proof. rewrite INR_IZR_INZ, <- Q2R_integer. apply constant_sound. Qed.

Lemma empty_row_sound f : encloses_row [] f.
Proof. intros [|k]; apply unknown_sound. Qed.

Lemma row_eq row f g : encloses_row row f -> (forall k, f k = g k) -> encloses_row row g.
Proof. intros H E k. rewrite <- E. apply H. Qed.

Lemma row_of_sound size g f :
  (forall k, (k < size)%nat -> encloses meaning (g k) (f k)) -> encloses_row (row_of size g) f.
Proof.
  intros H k. unfold cell, row_of. destruct (le_lt_dec size k).
  - rewrite nth_overflow by now rewrite map_length, seq_length. apply unknown_sound.
  - rewrite (nth_indep _ _ (g O)), map_nth, seq_nth by now rewrite ?map_length, ?seq_length. auto.
Qed.

Lemma map_sound (op : A -> A) (exact : R -> R) :
  (forall a x, encloses meaning a x -> encloses meaning (op a) (exact x)) ->
  forall row f, encloses_row row f -> encloses_row (map op row) (fun k => exact (f k)).
Proof.
  intros Hop. induction row as [|a rest IH]; intros f H [|k]; try apply unknown_sound.
  - apply Hop, (H O).
  - exact (IH _ (fun k => H (S k)) k).
Qed.

Lemma sum_of_rows_sound left : forall right f g, encloses_row left f -> encloses_row right g ->
  encloses_row (zipped plus left right) (fun k => f k + g k).
Proof.
  induction left as [|a rest IH]; intros [|b right] f g Hf Hg [|k]; try apply unknown_sound.
  - apply plus_sound; [exact (Hf O) | exact (Hg O)].
  - exact (IH _ _ _ (fun k => Hf (S k)) (fun k => Hg (S k)) k).
Qed.

Lemma firstn_sound n : forall row f, encloses_row row f -> encloses_row (firstn n row) f.
Proof.
  induction n as [|n IH]; intros [|a rest] f H [|k]; try apply unknown_sound; [exact (H O)|].
  exact (IH _ _ (fun k => H (S k)) k).
Qed.

Lemma tl_sound row f : encloses_row row f -> encloses_row (tl row) (fun k => f (S k)).
Proof. destruct row; intros H; [apply empty_row_sound | exact (fun k => H (S k))]. Qed.

Lemma integer_sound z : encloses meaning (constant A (inject_Z z)) (IZR z).
Proof. rewrite <- Q2R_integer. apply constant_sound. Qed.

(** In lowest terms, 0 and 1 are whole numbers, which an arithmetic holds exactly. *)
Definition reduced (x : Q) : A := constant A (Qred x).

Lemma reduced_sound x : encloses meaning (reduced x) (Q2R x).
Proof. rewrite <- (Qeq_eqR _ _ (Qred_correct x)). apply constant_sound. Qed.

Lemma complement_sound x : encloses meaning (reduced (1 - x)) (1 - Q2R x).
Proof. rewrite <- RMicromega.Q2R_1, <- Q2R_minus. apply reduced_sound. Qed.

Lemma thinned_sound p q r row f :
  encloses meaning p (1 - r) -> encloses meaning q r -> encloses_row row f ->
  encloses_row (thinned p q row) (thin r f).
Proof.
  intros Hp Hq. unfold thinned. generalize (length row). intros n. revert row f.
  induction n as [|n IH]; intros [|first rest] f H; try apply empty_row_sound.
  intros [|y]; [exact (H O)|]. refine (IH _ _ _ y). clear IH. revert first f H.
  induction rest as [|this later IH]; intros first f H; [apply empty_row_sound|]. intros [|k].
  - apply plus_sound; apply times_sound; trivial; [exact (H O) | exact (H 1%nat)].
  - exact (IH this (fun k => f (S k)) (fun k => H (S k)) k).
Qed.

Lemma below_cells_sound a x : encloses meaning a x ->
  forall row f first n, encloses_row row f -> below_cells a row first n = true ->
  forall k, (first <= k < first + n)%nat -> x <= f k.
Proof.
  intros Ha. induction row as [|b rest IH]; intros f first [|n] Hrow H k Hk; try (easy || lia).
  specialize (IH (fun k => f (S k))). pose proof (fun k => Hrow (S k)) as Hrest.
  destruct first as [|first]; simpl in H.
  - destruct (surely_le a b) eqn:E; [|easy].
    destruct k as [|k]; [exact (surely_le_sound _ _ _ _ _ _ Ha (Hrow O) E)|].
    apply (IH O n Hrest H). lia.
  - destruct k as [|k]; [lia|]. apply (IH first (S n) Hrest H). lia.
Qed.

End Rows.

(** Finds the real that an expression encloses, by its structure. *)
Ltac enclose :=
  lazymatch goal with
  | |- encloses _ (plus _ _) _ => apply plus_sound; enclose
  | |- encloses _ (times _ _) _ => apply times_sound; enclose
  | |- encloses _ (excess _ _ _) _ => apply excess_sound; enclose
  | |- encloses _ (count _) _ => apply count_sound
  | |- encloses _ (constant _ (inject_Z _)) _ => apply integer_sound
  | |- encloses _ (constant _ _) _ => apply constant_sound
  | |- encloses _ (reduced (1 - _)) _ => apply complement_sound
  | |- encloses _ (reduced _) _ => apply reduced_sound
  | H : encloses_row _ ?row _ |- encloses _ (cell ?row _) _ => apply H
  | _ => eassumption
  end.

Ltac enclose_up_to_equality := eapply encloses_eq; [enclose|].
