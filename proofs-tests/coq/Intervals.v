(** Intervals of primitive floats around reals that are not negative. Each operation rounds to
    nearest and then steps outward. An interval whose upper end is not finite says nothing. *)

From Coq Require Import Reals QArith Qreals Lia Lra Floats.
From Flocq Require Import Core BinarySingleNaN.
From Flocq Require IEEE754.PrimFloat.
From Headcount Require Import Arithmetic.
Import IEEE754.PrimFloat.

Local Notation float := Floats.PrimFloat.float.

Inductive interval : Set := Between (low high : float).

Local Notation raised r := (next_up (abs r)).
Local Notation lowered r :=
  (let x := r in if 0 <? x then if x <? infinity then next_down x else 0 else 0)%float.

(** The value of a float that is finite and not negative. *)
Definition float_value (f : float) : option Q :=
  match Prim2SF f with
  | S754_zero _ => Some 0%Q
  | S754_finite false m (Zneg e) => Some (Zpos m # 2 ^ e)
  | S754_finite false m e => Some (inject_Z (Zpos m * 2 ^ e))
  | _ => None
  end.

(** Only a guess, which [to_interval] checks. *)
Definition guess (x : Q) : interval :=
  match Qnum x with
  | Zpos n =>
      if ((Qden x =? 1) && (n <? 0x20000000000000))%positive%bool
      then let f := of_uint63 (Uint63.of_pos n) in Between f f
      else let f := SF2Prim (SF64div (S754_finite false n 0) (S754_finite false (Qden x) 0)) in
           Between (lowered f) (raised f)
  | _ => Between 0 0
  end.

Definition to_interval (x : Q) : interval :=
  let (low, high) := guess x in
  match float_value low, float_value high with
  | Some a, Some b =>
      if (Qle_bool a x && Qle_bool x b)%bool then Between low high else Between 0 nan
  | _, _ => Between 0 nan
  end.

Local Notation both_finite b d := (if abs b <? infinity then abs d <? infinity else false)%float.

(** The lower end is only that of the third operand, as a bound on slopes needs no better. *)
Definition interval_excess '(Between _ a) '(Between b b_high) '(Between low c) : interval :=
  (if (both_finite a b_high && both_finite c c)%bool then
     if a <=? b then Between low c
     else let gap := raised (a - b) in
          if abs gap <? infinity then Between low (if gap <=? c then c else gap) else Between 0 nan
   else Between 0 nan)%float.

Definition intervals : arithmetic := {|
  number := interval;
  unknown := Between 0 nan;
  constant := to_interval;
  plus '(Between a b) '(Between c d) := Between (lowered (a + c)%float) (raised (b + d));
  times '(Between a b) '(Between c d) := Between (lowered (a * c)%float) (raised (b * d));
  excess := interval_excess;
  surely_le '(Between _ b) '(Between c d) := if (b <=? c)%float then both_finite b d else false;
  surely_lt '(Between _ b) '(Between c d) := if (c <=? b)%float then false else both_finite b d
|}.

Local Open Scope R_scope.

Local Notation finite f := (is_finite (Prim2B f) = true).
Local Notation value f := (B2R (Prim2B f)).
Local Notation format := (SpecFloat.fexp prec emax).
Local Notation nearest := (round radix2 format (round_mode mode_NE)).

#[local] Existing Instances Hprec Hmax.
#[local] Instance format_valid : Valid_exp format := fexp_correct prec emax Hprec.

Lemma overflow_not_finite (r : binary_float prec emax) sign :
  B2SF r = binary_overflow prec emax mode_NE sign -> is_finite r <> true.
Proof. now destruct r. Qed.

Lemma finite_sum a b :
  finite (a + b) -> finite a /\ finite b /\ value (a + b) = nearest (value a + value b).
Proof.
  rewrite add_equiv. intros H.
  assert (finite a /\ finite b) as [Ha Hb]
    by now destruct (Prim2B a) as [|[]| |], (Prim2B b) as [|[]| |].
  generalize (Bplus_correct _ _ Hprec Hmax mode_NE _ _ Ha Hb). destruct Rlt_bool; [easy|].
  now intros [E%overflow_not_finite _].
Qed.

Lemma finite_product a b :
  finite (a * b) -> finite a /\ finite b /\ value (a * b) = nearest (value a * value b).
Proof.
  rewrite mul_equiv. generalize (Bmult_correct _ _ Hprec Hmax mode_NE (Prim2B a) (Prim2B b)).
  destruct Rlt_bool; [|now intros E%overflow_not_finite].
  now intros (E & -> & _) H%andb_prop.
Qed.

Lemma finite_difference a b :
  finite a -> finite b -> finite (a - b) -> value (a - b) = nearest (value a - value b).
Proof.
  rewrite sub_equiv. intros Ha Hb.
  generalize (Bminus_correct _ _ Hprec Hmax mode_NE _ _ Ha Hb). destruct Rlt_bool; [easy|].
  now intros [E%overflow_not_finite _].
Qed.

Lemma raised_finite r : finite (raised r) -> finite r.
Proof. rewrite next_up_equiv, abs_equiv. now destruct (Prim2B r). Qed.

Lemma raised_above r z : finite (raised r) -> value r = nearest z -> z <= value (raised r).
Proof.
  intros H E. pose proof (raised_finite r H) as Hr. rewrite <- is_finite_Babs in Hr.
  rewrite next_up_equiv, abs_equiv in *. generalize (Bsucc_correct _ _ Hprec Hmax _ Hr).
  destruct Rlt_bool; [|now destruct Bsucc]. intros [-> _].
  apply Rle_trans with (succ radix2 format (value r)).
  - rewrite E. apply succ_round_ge_id; auto with typeclass_instances.
  - apply succ_le; try apply generic_format_B2R; [exact format_valid|].
    rewrite B2R_Babs. apply Rle_abs.
Qed.

Lemma zero_value : Prim2B 0 = B754_zero false.
Proof. exact (eq_trans (f_equal Prim2B zero_equiv) (Prim2B_B2Prim _)). Qed.

Lemma lowered_below r z : 0 <= z -> (finite r -> value r = nearest z) ->
  finite (lowered r) /\ 0 <= value (lowered r) <= z.
Proof.
  intros Hz E. cbv zeta.
  assert (Hzero : finite 0 /\ 0 <= value 0 <= z)
    by (rewrite zero_value; simpl; split; [easy | lra]).
  destruct (0 <? r)%float eqn:Hlow; trivial. destruct (r <? infinity)%float eqn:Hhigh; trivial.
  rewrite ltb_equiv in Hlow, Hhigh. rewrite zero_value in Hlow.
  rewrite infinity_equiv, Prim2B_B2Prim in Hhigh.
  assert (Hr : finite r) by now destruct (Prim2B r) as [|[]| |].
  rewrite Bltb_correct in Hlow by easy. revert Hlow. case Rlt_bool_spec; [intros Hlow _ | easy].
  assert (Hpred : 0 <= pred radix2 format (value r))
    by (apply pred_ge_0; [exact format_valid | exact Hlow | apply generic_format_B2R]).
  rewrite next_down_equiv. generalize (Bpred_correct _ _ Hprec Hmax _ Hr).
  rewrite Rlt_bool_true by (pose proof (bpow_gt_0 radix2 emax); lra).
  intros (-> & Hfinite & _). repeat split; trivial.
  rewrite (E Hr). apply pred_round_le_id; auto with typeclass_instances.
Qed.

Lemma float_value_sound f x : float_value f = Some x -> finite f /\ value f = Q2R x /\ 0 <= value f.
Proof.
  unfold float_value. rewrite <- B2SF_Prim2B.
  destruct (Prim2B f) as [| | |[] m e bounded]; try easy.
  - intros [= <-]. unfold Q2R. simpl. repeat split; lra.
  - intros H. repeat split; [|now apply F2R_ge_0]. cbn [B2SF] in H.
    unfold B2R, F2R, cond_Zopp, Fnum, Fexp.
    destruct e as [|e|e];
      apply (f_equal (fun o => match o with Some y => Q2R y | None => 0 end)) in H;
      rewrite <- H; [now rewrite Q2R_integer, mult_IZR ..|].
    unfold Q2R, Qnum, Qden. now rewrite Pos2Z.inj_pow.
Qed.

Lemma below_infinity f : (abs f <? infinity)%float = true -> finite f.
Proof. rewrite ltb_equiv, abs_equiv, infinity_equiv, Prim2B_B2Prim. now destruct (Prim2B f). Qed.

Lemma both_finite_sound a b : both_finite a b = true -> finite a /\ finite b.
Proof. intros H%andb_prop. split; now apply below_infinity. Qed.

Lemma compare_finite a b : finite a -> finite b ->
  if (a <=? b)%float then value a <= value b else value b < value a.
Proof. intros Ha Hb. rewrite leb_equiv, Bleb_correct by easy. now case Rle_bool_spec. Qed.

Definition contains (i : interval) (x : R) : Prop :=
  let (low, high) := i in finite high -> (finite low /\ 0 <= value low <= x) /\ x <= value high.

Lemma contains_anything x : contains (Between 0 nan) x.
Proof. unfold contains. now rewrite nan_equiv, Prim2B_B2Prim. Qed.

Lemma to_interval_sound x : contains (to_interval x) (Q2R x).
Proof.
  unfold to_interval. destruct (guess x) as [low high].
  destruct (float_value low) as [a|] eqn:Ea, (float_value high) as [b|] eqn:Eb;
    try apply contains_anything.
  destruct (_ && _)%bool eqn:E; [|apply contains_anything].
  apply andb_prop in E as [Ha%Qle_bool_sound Hb%Qle_bool_sound].
  apply float_value_sound in Ea as (? & ? & ?), Eb as (? & ? & ?). repeat split; trivial; lra.
Qed.

(** Any operation that rounds to nearest, and that is monotone on reals that are not negative. *)
Lemma operation_sound (rounded : float -> float -> float) (exact : R -> R -> R) :
  (forall a b, finite (rounded a b) ->
     finite a /\ finite b /\ value (rounded a b) = nearest (exact (value a) (value b))) ->
  (forall a b x y, 0 <= a <= x -> 0 <= b <= y -> 0 <= exact a b <= exact x y) ->
  forall a b c d x y, contains (Between a b) x -> contains (Between c d) y ->
  contains (Between (lowered (rounded a c)) (raised (rounded b d))) (exact x y).
Proof.
  intros Hrounds Hmonotone a b c d x y Hx Hy Hfinite.
  destruct (Hrounds b d (raised_finite _ Hfinite)) as (Hb & Hd & E).
  destruct (Hx Hb) as [[_ Ha] Hxb], (Hy Hd) as [[_ Hc] Hyd].
  pose proof (Hmonotone _ _ _ _ Ha Hc) as Hlow.
  pose proof (Hmonotone x y (value b) (value d) ltac:(lra) ltac:(lra)).
  pose proof (raised_above _ _ Hfinite E).
  destruct (lowered_below (rounded a c) _ (proj1 Hlow)); [apply Hrounds|].
  cbv zeta in *. repeat split; trivial; lra.
Qed.

Lemma interval_excess_sound i j k x y z :
  contains i x -> contains j y -> contains k z -> contains (interval_excess i j k) (Rmax (x - y) z).
Proof.
  destruct i as [a_low a], j as [b b_high], k as [low c]. intros Hx Hy Hz. unfold interval_excess.
  destruct (_ && _)%bool eqn:E; [|apply contains_anything].
  apply andb_prop in E as [[Ha Hhigh]%both_finite_sound [Hc _]%both_finite_sound].
  destruct (Hx Ha) as [_ ?], (Hy Hhigh) as [[Hb ?] _], (Hz Hc) as [[? ?] ?].
  pose proof (Rmax_r (x - y) z). pose proof (compare_finite a b Ha Hb).
  destruct (a <=? b)%float; [repeat split; trivial; try apply Rmax_lub; lra|]. cbv zeta.
  destruct (abs (raised _) <? infinity)%float eqn:Hgap; [|apply contains_anything].
  apply below_infinity in Hgap. pose proof (compare_finite _ c Hgap Hc).
  pose proof (raised_above _ _ Hgap (finite_difference a b Ha Hb (raised_finite _ Hgap))).
  destruct (_ <=? c)%float; repeat split; trivial; try apply Rmax_lub; lra.
Qed.

Definition intervals_sound : sound intervals.
Proof.
  exists contains;
    [exact contains_anything | exact to_interval_sound | | | exact interval_excess_sound | ..];
    intros [a b] [c d] x y.
  - apply (operation_sound _ Rplus finite_sum). intros. lra.
  - apply (operation_sound _ Rmult finite_product). intros. nra.
  - intros Hx Hy. cbn [surely_le intervals]. destruct (b <=? c)%float eqn:E; [|easy].
    intros [Hb Hd]%both_finite_sound. destruct (Hx Hb) as [_ Hxb], (Hy Hd) as [[Hc Hcy] _].
    generalize (compare_finite b c Hb Hc). rewrite E. lra.
  - intros Hx Hy. cbn [surely_lt intervals]. destruct (c <=? b)%float eqn:E; [easy|].
    intros [Hb Hd]%both_finite_sound. destruct (Hx Hb) as [_ Hxb], (Hy Hd) as [[Hc Hcy] _].
    generalize (compare_finite c b Hc Hb). rewrite E. lra.
Defined.
