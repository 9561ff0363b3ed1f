(** A function of the staff as the checker holds it: its values up to a top level, and bounds on its
    slopes from there on. Sums and thinnings carry both along. *)

From Coq Require Import Bool Lia Lra Qreals Qround.
From Headcount Require Import GeneralAnswer Thinning SlopeBound Arithmetic.
Local Open Scope R_scope.

(** The slopes are from rate - under to rate + over. So no number need be negative. *)
Record slopes (A : arithmetic) := Slopes { rate : A; under : A; over : A }.
Record curve (A : arithmetic) := Curve { cells : list A; far_slopes : option (slopes A) }.

Arguments Slopes {_}.
Arguments rate {_}.
Arguments under {_}.
Arguments over {_}.
Arguments Curve {_}.
Arguments cells {_}.
Arguments far_slopes {_}.

Lemma Q2R_count n : Q2R (inject_Z (Z.of_nat n)) = INR n.
Proof. now rewrite Q2R_integer, INR_IZR_INZ. Qed.

Lemma Qle_bool_nonneg x : Qle_bool 0 x = true -> 0 <= Q2R x.
Proof. rewrite <- RMicromega.Q2R_0. apply Qle_bool_sound. Qed.

Lemma Qeq_bool_sound a b : Qeq_bool a b = true -> Q2R a = Q2R b.
Proof. intros H. now apply Qeq_eqR, Qeq_bool_eq. Qed.

Section Curves.

Context {A : arithmetic}.

(** [levels] holds 0, 1, 2, ..., and a curve gets [size] cells. *)
Variables (top : nat) (levels : list A) (size : nat).

Definition unknown_curve : curve A := Curve [] None.

Definition straight (rate : A) : option (slopes A) := Some (Slopes rate (count 0) (count 0)).

Definition zero_curve : curve A :=
  let zero := count 0 in Curve (row_of size (fun _ => zero)) (straight zero).

Definition staff_curve : curve A := Curve (firstn size levels) (straight (count 1)).

(** (position - x)+ *)
Definition hinge (position : Q) : curve A :=
  let zero := count 0 in
  let past := Z.to_nat (Z.min (Qfloor position + 1) (Z.of_nat size)) in
  let rest := reduced (position - inject_Z (Z.of_nat (past - 1))) in
  let ended := Qle_bool position (inject_Z (Z.of_nat top)) in
  Curve (row_of size (fun x => if x <? past then plus (cell levels (past - S x)) rest else zero))
        (Some (Slopes zero (count (if ended then 0 else 1)) zero)).

(** 1 from the position on, and 0 below it. *)
Definition jump (position : Q) : curve A :=
  let zero := count 0 in
  let one := count 1 in
  let first := Qceiling position in
  Curve (row_of size (fun x => if (first <=? Z.of_nat x)%Z then one else zero)) None.

Definition added (f g : curve A) : curve A :=
  Curve (zipped plus (cells f) (cells g))
        match far_slopes f, far_slopes g with
        | Some (Slopes a b c), Some (Slopes x y z) => Some (Slopes (plus a x) (plus b y) (plus c z))
        | _, _ => None
        end.

Definition scaled (weight : Q) (f : curve A) : curve A :=
  let scale := times (reduced weight) in
  Curve (map scale (cells f))
        match far_slopes f, Qle_bool 0 weight with
        | Some (Slopes a b c), true => Some (Slopes (scale a) (scale b) (scale c))
        | _, _ => None
        end.

Definition mixed {X} (law : list (X * Q)) (f : X -> curve A) : curve A :=
  fold_right (fun j => added (scaled (snd j) (f (fst j)))) zero_curve law.

(** At each of the levels 0..n, the worst [gap] of any step of the row from there on. *)
Fixpoint worst (gap : A -> A -> A -> A) (beyond : A) (n : nat) (row : list A) : list A :=
  match n with
  | O => [beyond]
  | S k => let later := worst gap beyond k (tl row) in
           gap (cell row 0) (cell (tl row) 0) (cell later 0) :: later
  end.

Definition shortfalls (far : slopes A) : list A -> list A :=
  worst (fun this next => excess (plus (rate far) this) next) (under far) top.

Definition surpluses (far : slopes A) : list A -> list A :=
  worst (fun this next => excess next (plus (rate far) this)) (over far) top.

(** Each level whose turnover differs from the top's takes a triangle of its own. Slopes are
    measured only if the turnover is [steady] from the top on, and ceilings only on demand. *)
Definition thinned_curve (steady ceilings : bool) (turnover : nat -> Q) (f : curve A) : curve A :=
  let by_turnover p := thinned (reduced p) (reduced (1 - p)) in
  let p := turnover top in
  let usual := by_turnover p (cells f) in
  let at_top gaps := times (reduced (1 - p)) (cell (by_turnover p gaps) top) in
  Curve (row_of (length usual) (fun y =>
           let here := turnover y in
           cell (if Qeq_bool here p then usual else by_turnover here (firstn (S y) (cells f))) y))
        match far_slopes f, steady && Qle_bool 0 p && Qle_bool p 1 with
        | Some far, true =>
            Some (Slopes (times (reduced (1 - p)) (rate far)) (at_top (shortfalls far (cells f)))
                         (if ceilings then at_top (surpluses far (cells f)) else unknown A))
        | _, _ => None
        end.

Variable meaning : sound A.
Hypothesis levels_sound : encloses_row meaning levels INR.

Local Notation encloses := (encloses meaning).

Definition bounds_slopes (far : option (slopes A)) (f : nat -> R) : Prop :=
  match far with
  | Some far => exists r u o,
      encloses (rate far) r /\ encloses (under far) u /\ encloses (over far) o /\
      forall x, (top <= x)%nat -> r - u <= slope f x <= r + o
  | None => True
  end.

Definition traces (c : curve A) (f : nat -> R) : Prop :=
  encloses_row meaning (cells c) f /\ bounds_slopes (far_slopes c) f.

Lemma traces_eq c f g : traces c f -> (forall x, f x = g x) -> traces c g.
Proof. intros H E. now rewrite <- (FunctionalExtensionality.functional_extensionality f g E). Qed.

Lemma unknown_curve_sound f : traces unknown_curve f.
Proof. split; [apply empty_row_sound | exact I]. Qed.

Lemma straight_sound a r f :
  encloses a r -> (forall x, (top <= x)%nat -> slope f x = r) -> bounds_slopes (straight a) f.
Proof.
  intros Ha H. exists r, (INR 0), (INR 0). cbn [rate under over]. do 3 (split; [enclose|]).
  intros x ->%H. simpl. lra.
Qed.

Lemma zero_curve_sound : traces zero_curve (fun _ => 0).
Proof.
  split; [apply row_of_sound; intros; apply (count_sound _ 0)|].
  eapply straight_sound; [enclose | intros; unfold slope; simpl; lra].
Qed.

Lemma staff_curve_sound : traces staff_curve INR.
Proof.
  split; [now apply firstn_sound|].
  eapply straight_sound; [enclose | intros; unfold slope; rewrite (S_INR x); simpl; lra].
Qed.

Lemma hinge_sound position : traces (hinge position) (fun x => Rmax 0 (Q2R position - INR x)).
Proof.
  split.
  - apply row_of_sound. intros x Hx. set (past := Z.to_nat _).
    pose proof (Qle_Rle _ _ (Qfloor_le position)) as Hlow.
    pose proof (Qlt_Rlt _ _ (Qlt_floor position)) as Hhigh. rewrite Q2R_integer in Hlow, Hhigh.
    destruct (Nat.ltb_spec x past); enclose_up_to_equality.
    + pose proof (IZR_le (Z.of_nat x) (Qfloor position) ltac:(lia)) as Hle.
      rewrite <- INR_IZR_INZ in Hle. replace (past - S x)%nat with (past - 1 - x)%nat by lia.
      rewrite Q2R_minus, Q2R_count, Rmax_right, (minus_INR _ x) by (lia || lra). ring.
    + pose proof (IZR_le (Qfloor position + 1) (Z.of_nat x) ltac:(lia)) as Hle.
      rewrite <- INR_IZR_INZ in Hle. rewrite Rmax_left; [easy | lra].
  - do 3 eexists. cbn [rate under over]. do 3 (split; [enclose|]). intros x Hx%le_INR.
    unfold slope, Rmax. rewrite (S_INR x). destruct Qle_bool eqn:E;
      [apply Qle_bool_sound in E; rewrite Q2R_count in E|]; simpl; do 2 destruct Rle_dec; lra.
Qed.

Lemma jump_sound position :
  traces (jump position) (fun x => if Rle_dec (Q2R position) (INR x) then 1 else 0).
Proof.
  split; [|exact I]. apply row_of_sound. intros x _.
  pose proof (Qle_Rle _ _ (Qle_ceiling position)) as Hhigh.
  pose proof (Qlt_Rlt _ _ (Qceiling_lt position)) as Hlow. rewrite Q2R_integer in Hlow, Hhigh.
  rewrite INR_IZR_INZ. destruct (Z.leb_spec (Qceiling position) (Z.of_nat x)) as [H%IZR_le|H];
    [|pose proof (IZR_le (Z.of_nat x) (Qceiling position - 1) ltac:(lia))];
    enclose_up_to_equality; destruct Rle_dec; simpl; lra.
Qed.

Lemma added_sound a b f g : traces a f -> traces b g -> traces (added a b) (fun x => f x + g x).
Proof.
  intros [Hf Hfar] [Hg Hgfar]. split; [now apply sum_of_rows_sound|]. cbn [added far_slopes].
  destruct (far_slopes a) as [[]|], (far_slopes b) as [[]|]; try exact I.
  destruct Hfar as (? & ? & ? & ? & ? & ? & Hfar), Hgfar as (? & ? & ? & ? & ? & ? & Hgfar).
  do 3 eexists. cbn [rate under over] in *. do 3 (split; [enclose|]).
  intros y Hy. specialize (Hfar y Hy). specialize (Hgfar y Hy). unfold slope in *. lra.
Qed.

Lemma scaled_sound weight a f : traces a f -> traces (scaled weight a) (fun x => Q2R weight * f x).
Proof.
  intros [Hf Hfar]. split; [apply (map_sound _ _ (Rmult _)); trivial; intros; enclose|].
  cbn [scaled far_slopes]. destruct (far_slopes a) as [[]|], (Qle_bool 0 weight) eqn:E; try exact I.
  apply Qle_bool_nonneg in E. destruct Hfar as (? & ? & ? & ? & ? & ? & Hfar).
  do 3 eexists. cbn [rate under over] in *. do 3 (split; [enclose|]).
  intros y Hy%Hfar. unfold slope in *. nra.
Qed.

Lemma mixed_sound {X Y} (outcome : X -> Y) law c (f : nat -> Y -> R) :
  (forall j, traces (c j) (fun x => f x (outcome j))) ->
  traces (mixed law c) (fun x => mean (real_law outcome law) (f x)).
Proof.
  intros H. induction law as [|j rest IH]; [exact zero_curve_sound|].
  exact (added_sound _ _ _ _ (scaled_sound _ _ _ (H _)) IH).
Qed.

(** The gaps give a floor under [side] times the slopes, where [side] is 1 or -1. *)
Definition floors (side r : R) (gaps : list A) (f : nat -> R) : Prop :=
  exists gap, encloses_row meaning gaps gap /\ rising (fun x => side * r - gap x) /\
              forall x, side * r - gap x <= side * slope f x.

Lemma worst_sound side r gap beyond far_gap :
  (forall a b c x y z, encloses a x -> encloses b y -> encloses c z ->
     encloses (gap a b c) (Rmax (side * r - side * (y - x)) z)) ->
  encloses beyond far_gap -> forall n row f, encloses_row meaning row f ->
  (forall x, (n <= x)%nat -> side * r - far_gap <= side * slope f x) ->
  floors side r (worst gap beyond n row) f.
Proof.
  intros Hgap Hbeyond. induction n as [|n IH]; intros row f Hrow Hfar.
  - exists (fun _ => far_gap). repeat split; [|intros x; lra | auto with arith].
    intros [|[|k]]; [exact Hbeyond | apply unknown_sound ..].
  - pose proof (tl_sound _ _ _ Hrow) as Hrest.
    destruct (IH _ _ Hrest) as (w & Hw & Hrises & Hfloor); [intros x Hx; apply (Hfar (S x)); lia|].
    exists (fun x => match x with O => Rmax (side * r - side * slope f 0) (w O) | S k => w k end).
    pose proof (Rmax_l (side * r - side * slope f 0) (w O)).
    pose proof (Rmax_r (side * r - side * slope f 0) (w O)).
    repeat split; intros [|k]; [|apply Hw | lra | apply Hrises | lra | apply Hfloor].
    apply Hgap; [apply Hrow | exact (Hrest O) | apply Hw].
Qed.

Lemma gaps_sound c f far : traces c f -> far_slopes c = Some far ->
  exists r, encloses (rate far) r /\
    floors 1 r (shortfalls far (cells c)) f /\ floors (-1) r (surpluses far (cells c)) f.
Proof.
  intros [Hrow Hfar] E. rewrite E in Hfar. destruct Hfar as (r & u & o & Hr & Hu & Ho & Hfar).
  exists r. split; trivial.
  split; (eapply worst_sound; [|eassumption ..|intros x Hx%Hfar; lra]); intros;
    enclose_up_to_equality; f_equal; ring.
Qed.

Lemma by_turnover_sound p row f : encloses_row meaning row f ->
  encloses_row meaning (thinned (reduced p) (reduced (1 - p)) row) (thin (1 - Q2R p) f).
Proof. apply thinned_sound; [enclose_up_to_equality; ring | enclose]. Qed.

Lemma thinned_floor side r gaps f p : 0 <= Q2R p <= 1 -> floors side r gaps f ->
  exists gap, encloses
    (times (reduced (1 - p)) (cell (thinned (reduced p) (reduced (1 - p)) gaps) top)) gap /\
    forall y, (top <= y)%nat ->
      side * ((1 - Q2R p) * r) - gap <= side * slope (thin (1 - Q2R p) f) y.
Proof.
  intros Hp (w & Hw%(by_turnover_sound p) & Hrises & Hfloor). eexists. split; [enclose|].
  intros y Hy. pose proof (thin_slope_floor side (1 - Q2R p) f _ top y ltac:(lra) Hrises Hfloor Hy)
    as H.
  rewrite thin_minus, thin_const in H. lra.
Qed.

Lemma thinned_curve_sound steady ceilings turnover c f :
  (steady = true -> forall y, (top <= y)%nat -> Q2R (turnover y) = Q2R (turnover top)) ->
  traces c f ->
  traces (thinned_curve steady ceilings turnover c) (fun y => thin (1 - Q2R (turnover y)) f y).
Proof.
  intros Hsteady Hc. split.
  - apply row_of_sound. intros y _. cbv zeta. destruct Qeq_bool eqn:E.
    + rewrite (Qeq_bool_sound _ _ E). apply by_turnover_sound, Hc.
    + apply by_turnover_sound, firstn_sound, Hc.
  - cbn [thinned_curve far_slopes]. destruct (far_slopes c) as [far|] eqn:Hfar; [|exact I].
    destruct (_ && _) eqn:E; [|exact I].
    apply andb_prop in E as [[E Hlow%Qle_bool_nonneg]%andb_prop Hhigh%Qle_bool_sound].
    rewrite RMicromega.Q2R_1 in Hhigh. specialize (Hsteady E).
    destruct (gaps_sound c f far Hc Hfar) as (r & Hr & Hunder & Hover).
    apply (thinned_floor _ _ _ _ _ (conj Hlow Hhigh)) in Hunder as (u & Hu & Hunder),
      Hover as (o & Ho & Hover).
    exists ((1 - Q2R (turnover top)) * r), u, o. cbn [rate under over].
    split; [enclose|]. split; trivial. split; [destruct ceilings; trivial; apply unknown_sound|].
    intros y Hy. specialize (Hunder y Hy). specialize (Hover y Hy). unfold slope in *.
    rewrite (Hsteady y), (Hsteady (S y)) by lia. lra.
Qed.

End Curves.
