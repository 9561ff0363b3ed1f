(** A plan in the paper's model goes through the same sweep as any other, with bound A or B in place
    of the measured bound. *)

From Coq Require Import Bool Lia Lra Qreals.
From Headcount Require Import GeneralAnswer GeneralBellman Minimum Thinning Bellman BoundA BoundB.
From Headcount Require Import PaperCase Definitions Answer.
From Headcount Require Import Arithmetic Fractions Intervals Curves PlanValid Checker SweepCorrect.
Local Open Scope R_scope.

Definition widened_period (now : period_data) : GeneralAnswer.period_data :=
  GeneralAnswer.Period (need_of now) (turnover_of now) (fixed_cost_of now) (hire_cost_of now)
    (salary_of now) (penalty_of now) None 1 0 0 None None.

Definition widened (plan : hiring_plan) : GeneralAnswer.hiring_plan := {|
  GeneralAnswer.periods := map widened_period (periods plan);
  GeneralAnswer.discount_of := discount_of plan;
  GeneralAnswer.initial_staff := initial_staff plan;
  turnover_shocks := [(1, 1)]%Q;
  need_scenarios := [(1, 1)]%Q;
  cover := [];
  lead_time_of := 0;
  incoming_staff := [];
  regimes_of := [Regime 1 1 [1%Q]];
  initial_regime := 0
|}.

Fixpoint widened_policy (choice : period_policy) : GeneralAnswer.period_policy :=
  match choice with
  | no_hiring => GeneralAnswer.no_hiring
  | s_S s target => GeneralAnswer.s_S s target
  | rule from to target otherwise => GeneralAnswer.rule from to target (widened_policy otherwise)
  end.

Section Checker.

Variables (plan : hiring_plan) (policy : list period_policy) (hint : hints).

Local Notation d := (model plan).
Local Notation T := (length (periods plan)).
Local Notation N := (top hint).

Definition next_price (price : period_data -> Q) (t : nat) : Q :=
  if t <? T then price (data plan (S t)) else 0%Q.

Section Bounds.

Context {A : arithmetic}.

Local Infix "+" := plus.
Local Infix "*" := times.

(** M(m) + alpha K' <= M(top) for some m below the top, with no term subtracted. *)
Definition bound_A_holds (t : nat) (L : list A) : bool :=
  let alpha := constant A (discount_of plan) in
  let c := constant A (hire_cost_of (data plan t)) in
  let own y := c * count y + cell L y in
  let at_top := own N in
  let margin := alpha * constant A (next_price fixed_cost_of t) in
  let rebate :=
    alpha * constant A (next_price hire_cost_of t) * reduced (1 - turnover_of (data plan t)) in
  Qle_bool (discount_of plan * next_price fixed_cost_of t) (fixed_cost_of (data plan t)) &&
  existsb (fun m => surely_le (own m + margin + rebate * count (N - m)) at_top) (seq 0 N).

(** [saving] and [pay] of the n-th period from the end, and the periods from it on that meet bound
    B. *)
Fixpoint savings (size n : nat) : list A * A * list nat :=
  let zero := count 0 in
  match n with
  | O => (row_of size (fun _ => zero), zero, [])
  | S k =>
      let '(later, later_pay, held) := savings size k in
      let now := data plan (T - k) in
      let q := reduced (1 - turnover_of now) in
      let pi := constant A (penalty_of now) in
      let alpha := constant A (discount_of plan) in
      let saved x := q * ((if (Z.of_nat x <? Z.of_N (need_of now))%Z then pi
        else zero) + alpha * cell later x) in
      let saving := thinned (reduced (turnover_of now)) q (row_of size saved) in
      let pay := q * (constant A (salary_of now) + alpha * later_pay) in
      (saving, pay,
       if surely_le (cell saving N) (constant A (hire_cost_of now) + pay) then (T - k)%nat :: held
         else held)
  end.

End Bounds.

Definition prices (now : period_data) : list Q :=
  [turnover_of now; fixed_cost_of now; hire_cost_of now; salary_of now; penalty_of now].

Definition data_valid : bool :=
  is_fraction_of_one (discount_of plan) &&
  forallb (fun now => Qle_bool (turnover_of now) 1 &&
    forallb (Qle_bool 0) (prices now)) (periods plan).

Definition accepts (low high : Q) : bool :=
  let base := common_denominator (widened plan) in
  let meet_bound_B :=
    if use_bound_B hint then
      snd (savings (A := intervals) (S N) T) ++
      snd (savings (A := fractions base) (exact_levels hint) (Nat.min (exact_periods hint) T))
    else [] in
  let bounded t (_ : nat) fast slow :=
    forallb (fun x => x <=? follow policy t x) (seq 0 (S N)) &&
    if existsb (Nat.eqb t) meet_bound_B then true
    else if bound_A_holds t (L_cells fast) then true else bound_A_holds t (L_cells slow) in
  data_valid && (length policy =? T) &&
  policy_passes (widened plan) (map widened_policy policy) hint false base bounded low high.

(** * Soundness *)

Lemma data_valid_sound : data_valid = true -> valid d.
Proof.
  intros [Hdiscount%is_fraction_of_one_sound Hall]%andb_prop. split; trivial.
  intros t [H1 HT]. rewrite forallb_forall in Hall.
  specialize (Hall (data plan t) ltac:(apply nth_In; simpl in HT; lia)).
  cbn [prices forallb] in Hall. rewrite !andb_true_iff in Hall.
  destruct Hall as (Hp%Qle_bool_sound & ?%Qle_bool_nonneg & ?%Qle_bool_nonneg &
                    ?%Qle_bool_nonneg & ?%Qle_bool_nonneg & ?%Qle_bool_nonneg & _).
  now rewrite RMicromega.Q2R_1 in Hp.
Qed.

Lemma next_price_sound price t :
  Q2R (next_price price t) = next d (fun u => Q2R (price (data plan u))) t.
Proof. unfold next_price, next. simpl. destruct (t <? _); [easy | apply RMicromega.Q2R_0]. Qed.

Lemma bound_A_holds_sound {A} (meaning : sound A) t row :
  encloses_row meaning row (L d t) -> bound_A_holds t row = true -> bound_A d t N.
Proof.
  intros HL [Hfalls%Qle_bool_sound (m & Hm%in_seq & Hgap)%existsb_exists]%andb_prop.
  eapply (surely_le_sound _ meaning) in Hgap; [|enclose ..].
  rewrite Q2R_mult, next_price_sound in Hfalls. rewrite !next_price_sound, minus_INR in Hgap by lia.
  split; [exact Hfalls|]. exists m, N. repeat split; try lia. unfold M. simpl in *. lra.
Qed.

Lemma savings_sound {A} (meaning : sound A) size n : (n <= T)%nat ->
  let '(row, paid, held) := savings size n in
  encloses_row meaning row (fun x => next d (fun u => saving d u x) (T - n)) /\
  encloses meaning paid (next d (pay d) (T - n)) /\ forall t, In t held -> bound_B d t N.
Proof.
  induction n as [|n IH]; intros Hn; cbn [savings].
  - unfold next. rewrite Nat.sub_0_r, Nat.ltb_irrefl.
    repeat split; try easy; try (apply row_of_sound; intros); apply (count_sound _ 0).
  - destruct (savings size n) as [[later later_pay] held].
    destruct IH as (Hrow & Hpay & Hheld); [lia|].
    unfold next. rewrite (proj2 (Nat.ltb_lt _ _)) by (simpl; lia).
    replace (S (T - S n)) with (T - n)%nat by lia. set (t := (T - n)%nat) in *.
    set (row := thinned _ _ _). assert (Hsaving : encloses_row meaning row (saving d t)).
    { intros y. rewrite saving_unfold. unfold shortage_probability.
    rewrite <- thin_linear, <- thin_scale.
      apply by_turnover_sound, row_of_sound. intros x _.
      destruct (Z.ltb_spec (Z.of_nat x) (Z.of_N (need_of (data plan t)))),
        (Nat.ltb_spec x (required_staff d t)) as [Hx|Hx]; simpl in Hx; try lia;
        enclose_up_to_equality; simpl; ring. }
    set (paid := times _ (plus (constant A (salary_of _)) _)).
    assert (Hpaid : encloses meaning paid (pay d t)) by (rewrite pay_unfold; unfold paid; enclose).
    do 2 (split; trivial). destruct surely_le eqn:E; trivial. intros u [<-|]; auto.
    revert E. apply (surely_le_sound _ meaning); enclose.
Qed.

Local Notation g := (GeneralAnswer.model (widened plan)).
Local Notation moves := (GeneralAnswer.follow (widened plan) (map widened_policy policy)).
Local Notation V := (fun t => policy_cost g moves t 0).

Lemma widened_data t : GeneralAnswer.data (widened plan) t = widened_period (data plan t).
Proof. apply (map_nth widened_period _ (Period 0 0 0 0 0 0)). Qed.

Lemma widened_horizon : General.horizon g = T.
Proof. apply map_length. Qed.

Lemma widened_entry t :
  entry (widened plan) (map widened_policy policy) t 0 =
    widened_policy (nth (t - 1) policy no_hiring).
Proof.
  unfold entry. cbn [widened regimes_of length]. rewrite Nat.mul_1_r, Nat.add_0_r.
  apply (map_nth widened_policy _ no_hiring).
Qed.

Lemma widened_moves t x : moves t 0 x = Offer (follow policy t x - x).
Proof.
  unfold GeneralAnswer.follow, follow. rewrite widened_data, widened_entry.
  induction (nth (t - 1) policy no_hiring); cbn [widened_policy move_at after_hiring];
    [|destruct (_ <? _)|destruct (_ && _)]; now rewrite ?Nat.sub_diag.
Qed.

Lemma hiring_ends choice x : (settles (widened_policy choice) <= x)%nat ->
  after_hiring choice x = x.
Proof.
  induction choice as [|s target|from to target otherwise IH];
    cbn [widened_policy settles after_hiring];
    intros H; trivial.
  - destruct (Nat.ltb_spec x s); lia.
  - destruct (Nat.leb_spec x to); [lia|]. rewrite andb_false_r. apply IH. lia.
Qed.

Hypothesis d_valid : valid d.

Lemma widened_mirrors t : period d t -> mirrors g d t.
Proof.
  intros Ht. assert (Hthin :
    forall f y, attrition (stage_of g t 0) f y = thin (1 - turnover d t) f y).
  { intros f y. unfold attrition. cbn -[leaving GeneralAnswer.data].
  rewrite leaving_value, widened_data.
    destruct (proj2 d_valid t Ht) as [Hp _]. cbn -[Qinv forecast] in *.
    rewrite RMicromega.Q2R_0, RMicromega.Q2R_1, !Rmult_0_l, !Rmult_1_l, !Rplus_0_r.
    now rewrite Rmin_right. }
  split.
  - intros y. unfold General.L. rewrite widened_horizon.
    cbn [lead_time GeneralAnswer.model widened lead_time_of].
    rewrite (proj2 (Nat.leb_le _ _)) by (rewrite Nat.add_0_r; apply Ht). cbn [ahead pow].
    rewrite Hthin, <- own_cost_thinned, Rmult_1_l. apply thin_ext. intros x.
    cbn [stage_of GeneralAnswer.model]. rewrite widened_data. cbn -[forecast Qmult].
    unfold forecast.
    rewrite !Q2R_mult, Q2R_integer. cbn -[Rmax]. rewrite RMicromega.Q2R_1, !Rmult_1_l, Rplus_0_r.
    do 2 f_equal. rewrite <- N_nat_Z, <- INR_IZR_INZ. set (W := N.to_nat _).
    destruct (le_lt_dec W x) as [H|H%Nat.lt_le_incl]; pose proof (le_INR _ _ H).
    + rewrite Rmax_left by lra. now replace (W - x)%nat with O by lia.
    + rewrite Rmax_right, minus_INR by (easy || lra). easy.
  - intros f y. unfold onward. rewrite Hthin. f_equal. apply thin_ext. intros x. simpl.
    rewrite RMicromega.Q2R_1. ring.
  - cbn [stage_of GeneralAnswer.model]. now rewrite widened_data.
  - cbn [stage_of GeneralAnswer.model]. rewrite widened_data. repeat split. apply RMicromega.Q2R_1.
  - intros y. unfold margin. cbn [service_level GeneralAnswer.model]. rewrite widened_data.
    now destruct (_ <=? _).
Qed.

(** Under a level bound, a choice that is best up to the bound is best of all. *)
Lemma best_within_bound C t x y : level_bound d C t N -> (x <= y)%nat ->
  (forall z, (x <= z <= Nat.max x N)%nat -> action_cost d C t x y <= action_cost d C t x z) ->
  minimiser (action_cost d C t x) x y.
Proof.
  intros [Hbound _] Hxy Hbest. destruct (Hbound x) as (m & [[Hxm Hm] _] & HmN).
  split; trivial. intros z Hz. apply Rle_trans with (action_cost d C t x m); auto.
Qed.

Definition best_in (t : nat) : Prop :=
  forall x, minimiser (action_cost d V t x) x (follow policy t x).

Lemma best_solves t : (forall u, (t < u <= T)%nat -> best_in u) -> solves_after d V t.
Proof.
  intros H. split;
    [intros x; generalize (policy_cost_end g moves 0 x); now rewrite widened_horizon|].
  intros u Hu x. exists (follow policy u x). specialize (H u Hu x). split; trivial.
  rewrite policy_cost_step, widened_moves by now rewrite widened_horizon.
  rewrite (same_cost g d) by (apply widened_mirrors; unfold period; lia). f_equal. destruct H. lia.
Qed.

Lemma best_if_bounded t : period d t -> level_bound d V t N ->
  settled (widened plan) (map widened_policy policy) hint t 0 = true ->
  (forall x, (x <= N)%nat -> (x <= follow policy t x)%nat /\
     best_within (stage_of g t 0) (General.J g (policy_cost g moves) t 0) (margin g t 0) N x
       (moves t 0 x)) ->
  best_in t.
Proof.
  intros Hsame%widened_mirrors HN [Hends%Nat.leb_le _]%andb_prop H x.
  rewrite widened_entry in Hends.
  destruct (le_lt_dec x N) as [Hx|].
  - destruct (H x Hx) as (Hup & _ & Hbest). apply best_within_bound; trivial. intros z Hz.
    specialize (Hbest (Offer (z - x))).
    rewrite widened_moves, !(same_cost g d), (offers_allowed g d) in Hbest by easy.
    rewrite !(Nat.add_comm x), !Nat.sub_add in Hbest by lia. apply Hbest; [eauto | simpl; lia].
  - unfold follow. rewrite hiring_ends by lia. apply best_within_bound; trivial.
    intros z Hz. replace z with x by lia. lra.
Qed.

Lemma accepts_best low high : accepts low high = true ->
  (forall t, period d t -> best_in t) /\ Q2R low <= V 1%nat (initial_staff plan) <= Q2R high.
Proof.
  intros [_ H]%andb_prop. apply policy_passes_sound in H as [Hall Hcost]; [|constructor].
  split; [|unfold expected_cost, staff_by in Hcost; cbn -[policy_cost] in Hcost;
    now rewrite Nat.add_0_r in Hcost].
  refine (backward_induction T (fun t => forall u, (t < u <= T)%nat -> best_in u) _ _ O _); try lia.
  intros t Ht IH u Hu. destruct (Nat.eq_dec u (S t)) as [->|]; [|apply IH; lia].
  assert (Hperiod : period d (S t)) by (unfold period; simpl; lia). apply best_solves in IH.
  destruct (Hall (S t) O)
    as (Hsettled & (fast & slow & [Hfast] & [Hslow] & [Hup Hbound]%andb_prop) & Hbest);
    [split; [rewrite widened_horizon|simpl]; lia|].
  rewrite forallb_forall in Hup. apply best_if_bounded; trivial;
    [|intros x Hx; split; [apply Nat.leb_le, Hup, in_seq; lia | auto]].
  pose proof (same_L _ _ _ (widened_mirrors _ Hperiod)) as HL.
  destruct existsb eqn:E in Hbound.
  - apply bound_B_sound; trivial. apply existsb_exists in E as (u & Hin & <-%Nat.eqb_eq).
    destruct (use_bound_B hint); [|easy]. apply in_app_or in Hin as [Hin|Hin].
    + generalize (savings_sound intervals_sound (S N) T (le_n T)).
      destruct (savings (S N) T) as [[]]. intros H. now apply H.
    + generalize (savings_sound (fractions_sound (common_denominator (widened plan)))
                    (exact_levels hint) _ (Nat.le_min_r (exact_periods hint) T)).
      destruct (savings (exact_levels hint) _) as [[]]. intros H. now apply H.
  - apply bound_A_sound; trivial. clear E. destruct (bound_A_holds _ (L_cells fast)) eqn:E;
      eauto using bound_A_holds_sound, row_eq.
Qed.

End Checker.

Lemma accepts_sound plan policy hint low high :
  accepts plan policy hint low high = true -> optimal plan policy low high.
Proof.
  intros H. pose proof H as [[Hd%data_valid_sound Hlength%Nat.eqb_eq]%andb_prop _]%andb_prop.
  apply accepts_best in H as [Hbest Hcost]; trivial.
  pose proof (best_solves plan policy Hd 0 Hbest) as HV.
  set (V := fun t => policy_cost _ _ t 0) in *.
  do 2 (split; trivial). split; [now exists V|]. intros C HC.
  assert (Hsame : forall t x, (t <= horizon (model plan))%nat -> V (S t) x = C (S t) x).
  { intros t x Ht.
  destruct (Nat.eq_dec t (horizon (model plan))) as [->|]; [now rewrite (proj1 HC), (proj1 HV)|].
    apply (solution_unique (model plan)); trivial. unfold period. lia. }
  split; [|now rewrite <- Hsame by lia].
  intros t x Ht. generalize (Hbest t Ht x). apply minimiser_ext. intros y.
  apply action_cost_ext. intros k. apply Hsame, Ht.
Qed.
