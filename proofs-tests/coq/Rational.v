(** The recursion on rationals and on the levels 0..N, in a form that Coq can run. *)

From Coq Require Import String.
From Coq Require Export List QArith.
From Headcount Require Import Definitions.
Export ListNotations.
Local Open Scope Q_scope.

Record rational_instance := {
  name : string;
  top_level : nat;
  needs : list nat;
  turnovers : nat -> Q;
  fixed_costs : nat -> Q;
  hire_costs : nat -> Q;
  salaries : nat -> Q;
  penalties : nat -> Q;
  discount_factor : Q
}.

Definition to_real (r : rational_instance) : instance := {|
  horizon := length (needs r);
  required_staff t := nth (t - 1) (needs r) O;
  turnover t := Q2R (turnovers r t);
  fixed_cost t := Q2R (fixed_costs r t);
  hire_cost t := Q2R (hire_costs r t);
  salary t := Q2R (salaries r t);
  penalty t := Q2R (penalties r t);
  discount := Q2R (discount_factor r)
|}.

Definition of_nat (n : nat) : Q := inject_Z (Z.of_nat n).

Definition smaller (a b : Q) : Q := if Qle_bool a b then a else b.

(** A row stores a function on 0..n, so that no value is computed twice. *)
Definition tabulate (n : nat) (f : nat -> Q) : list Q := map (fun k => Qred (f k)) (seq 0 (S n)).

Definition entry (row : list Q) (k : nat) : Q := nth k row 0.

Fixpoint thin_row (q : Q) (n : nat) (row : list Q) : list Q :=
  entry row 0 ::
  match n with
  | O => []
  | S m => thin_row q m (tabulate m (fun k => (1 - q) * entry row k + q * entry row (S k)))
  end.

Fixpoint row_min (row : list Q) (x n : nat) : Q :=
  match n with O => entry row x | S k => smaller (entry row x) (row_min row (S x) k) end.

Fixpoint sum_to (f : nat -> Q) (n : nat) : Q :=
  match n with O => f O | S k => sum_to f k + f n end.

Fixpoint power (a : Q) (n : nat) : Q := match n with O => 1 | S k => a * power a k end.

(** The rows of G and C, from the first period to the last. *)
Definition table := list (list Q * list Q).

Definition G_entry (rows : table) (t : nat) : nat -> Q := entry (fst (nth (t - 1) rows ([], []))).
Definition C_entry (rows : table) (t : nat) : nat -> Q := entry (snd (nth (t - 1) rows ([], []))).

Section Recursion.

Variable r : rational_instance.

Local Notation N := (top_level r).
Local Notation T := (horizon (to_real r)).
Local Notation W := (required_staff (to_real r)).
Local Notation p := (turnovers r).
Local Notation q t := (1 - turnovers r t).
Local Notation K := (fixed_costs r).
Local Notation c := (hire_costs r).
Local Notation h := (salaries r).
Local Notation pi := (penalties r).
Local Notation alpha := (discount_factor r).

Definition L_row (t n : nat) : list Q :=
  let g := thin_row (q t) n (tabulate n (fun x => of_nat (W t - x))) in
  tabulate n (fun y => h t * q t * of_nat y + pi t * entry g y).

Definition G_row (t : nat) (next_C : list Q) : list Q :=
  let now := L_row t N in
  let future := thin_row (q t) N next_C in
  tabulate N (fun y => c t * of_nat y + entry now y + alpha * entry future y).

Definition C_row (t : nat) (g : list Q) : list Q :=
  tabulate N (fun x => smaller (entry g x) (K t + row_min g x (N - x)) - c t * of_nat x).

(** The empty row reads as 0, which is the boundary condition. *)
Fixpoint table_from (t periods : nat) : table :=
  match periods with
  | O => []
  | S k =>
      let later := table_from (S t) k in
      let g := G_row t (snd (nth 0 later ([], []))) in
      (g, C_row t g) :: later
  end.

Definition evaluate : table := table_from 1 T.

(** * A test that the data are valid and that 0..N is wide enough *)

Local Infix "<=?" := Qle_bool : Q_scope.

Definition next_cost (cost : nat -> Q) (t : nat) : Q := if (t <? T)%nat then cost (S t) else 0.

Definition check_data (t : nat) : bool :=
  forallb (Qle_bool 0) [p t; q t; K t; c t; h t; pi t].

Definition check_bound_A (t : nat) : bool :=
  let now := L_row t (S N) in
  let M y := (c t - alpha * next_cost c t * q t) * of_nat y + entry now y in
  let margin := alpha * next_cost K t in
  (margin <=? K t) && (M N <=? M (S N)) &&
  existsb (fun m => M m + margin <=? M N) (seq 0 (S N)).

Fixpoint surviving (t j : nat) : Q :=
  match j with O => q t | S i => q t * surviving (S t) i end.

Definition check_bound_B (t : nat) : bool :=
  let short j := tabulate N (fun x => if (x <? W (t + j))%nat then 1 else 0) in
  sum_to (fun j => power alpha j * surviving t j * pi (t + j) *
                   entry (thin_row (surviving t j) N (short j)) N) (T - t)
  <=? c t + h t * q t.

Definition check : bool :=
  negb (alpha <=? 0) && (alpha <=? 1) &&
  forallb (fun t => check_data t && if check_bound_A t then true else check_bound_B t) (seq 1 T).

End Recursion.
