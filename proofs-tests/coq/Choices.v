(** The checker's tests of one period in one regime: that no move within the top level beats the
    policy's, and that the measured bound holds there. *)

From Coq Require Import Bool Lia Lra Qreals.
From Headcount Require Import GeneralAnswer Thinning GeneralBellman Arithmetic Curves.
Local Open Scope R_scope.

Section Choices.

Context {A : arithmetic}.

(** [service] is the service level, or 0 with a [chance] of 0 where there is none. *)
Variables (top : nat) (levels : list A) (now : period_data) (service : Q) (chance : list A).

Local Notation level := (cell levels).

Definition dismissal_price : Q := match dismissal_cost_of now with Some d => d | None => 0%Q end.

Fixpoint spread (declined accepted this : A) (higher : list A) : list A :=
  this :: match higher with
          | [] => []
          | next :: rest =>
            spread declined accepted (plus (times declined this) (times accepted next)) rest
          end.

(** Row x holds the means of a function after 0, 1, 2, ... offers from x staff. *)
Definition landings (row : list A) : list (list A) :=
  let r := acceptance_of now in
  let spread := spread (reduced (1 - r)) (reduced r) in
  let most := within_limit now top in
  let extend := if Qeq_bool r 1 then cons else fun this higher =>
    spread this (firstn most higher) in
  fold_right (fun this later => extend this (nth 0 later []) :: later) [] row.

Definition landing (table : list (list A)) (x a : nat) : A := cell (nth x table []) a.

Definition move_cost (J : list A) : nat -> move -> A :=
  let K := reduced (fixed_cost_of now) in
  let c := times (reduced (hire_cost_of now)) (reduced (acceptance_of now)) in
  let d := reduced dismissal_price in
  let table := landings J in
  fun x m =>
    match m with
    | Offer O => cell J x
    | Offer a => plus (plus K (times c (level a))) (landing table x a)
    | Down_to y => plus (times d (level (x - y))) (cell J y)
    end.

(** How many cells in a row, from the first on, are surely below a level. *)
Fixpoint failing (least : A) (row : list A) : nat :=
  match row with
  | this :: rest => if surely_lt this least then S (failing least rest) else O
  | [] => O
  end.

(** Whether a is surely at most the cells from [first] to before [past], but for its [own]. *)
Definition beats (a : A) (row : list A) (first past own : nat) : bool :=
  let resume := Nat.max first (S own) in
  below_cells a row first (Nat.min past own - first) && below_cells a row resume (past - resume).

Definition move_allowed : nat -> move -> bool :=
  let serves := surely_le (reduced service) in
  let chances := landings chance in
  fun x m =>
    match m with
    | Offer a => (within_limit now a =? a) &&
      ((within_limit now (S a) =? a) || serves (landing chances x a))
    | Down_to y => (y <? x) && (if dismissal_cost_of now then serves (cell chance y) else false)
    end.

(** Each side has c x added. Two hires are compared without K, which could swamp their difference.
    *)
Definition no_offer_is_better (G C : list A) : nat -> move -> bool :=
  let c := reduced (hire_cost_of now) in
  let least := reduced service in
  let chances := landings chance in
  let offered := landings G in
  let hired := landings (map (plus (reduced (fixed_cost_of now))) G) in
  let limit := within_limit now (S top) in
  fun x m =>
    let first := Nat.min (failing least (nth x chances [])) limit in
    let past := S (within_limit now (top - x)) in
    let beats_offers a table := beats a (nth x table []) (Nat.max 1 first) past (offers m) in
    let beats_staying a := (0 <? first) || surely_le a (cell G x) in
    match m with
    | Offer O => beats_offers (cell G x) hired
    | Offer a => beats_staying (landing hired x a) && beats_offers (landing offered x a) offered
    | Down_to _ => let own := plus (cell C x) (times c (level x)) in
                   beats_staying own && beats_offers own hired
    end.

(** Each side has d (top - x) added. *)
Definition no_dismissal_is_better (J C : list A) : nat -> move -> bool :=
  if dismissal_cost_of now then
    let d := reduced dismissal_price in
    let raised row y := plus (cell row y) (times d (level (top - y))) in
    let kept := row_of (S top) (raised J) in
    let first := failing (reduced service) chance in
    fun x m =>
      match m with
      | Down_to y => beats (cell kept y) kept first x y
      | Offer _ => beats (raised C x) kept first x x
      end
  else fun _ _ => true.

Definition choices_best (choice : nat -> move) (J G C : list A) : bool :=
  let allowed := move_allowed in
  let no_offer := no_offer_is_better G C in
  let no_dismissal := no_dismissal_is_better J C in
  forallb (fun x => let m := choice x in allowed x m && no_offer x m && no_dismissal x m)
          (seq 0 (S top)).

Definition slopes_hold (far_move : move) (J : curve A) : bool :=
  let reach := within_limit now top in
  let at_top row := landing (landings row) (top - reach) reach in
  let d := reduced dismissal_price in
  match far_slopes J with
  | Some far =>
      surely_le (reduced service) (at_top chance) &&
      ((within_limit now 1 =? 0) ||
       surely_le (at_top (shortfalls top far (cells J)))
                 (plus (reduced (hire_cost_of now)) (rate far))) &&
      match far_move with
      | Offer O => if dismissal_cost_of now then surely_le (plus (rate far) (over far)) d else true
      | Offer _ => false
      | Down_to _ => surely_le (plus d (under far)) (rate far)
      end
  | None => false
  end.

(** * Soundness *)

Variables (meaning : sound A) (plan : hiring_plan) (world : regime_data) (J margin : nat -> R).

Local Notation s := (stage_from plan now world).
Local Notation encloses := (encloses meaning).
Local Notation encloses_row := (encloses_row meaning).

Lemma within_limit_capped a : within_limit now a = capped s a.
Proof. unfold within_limit, capped. simpl. destruct hire_limit_of; simpl; lia. Qed.

Lemma landings_sound row : forall f x, encloses_row row f ->
  encloses_row (nth x (landings row) []) (fun a => after s f x (Offer a)).
Proof.
  unfold landings. set (spread := spread _ _).
  cbn [after acceptance stage_from]. set (r := Q2R (acceptance_of now)).
  assert (Hspread : forall higher this g h, encloses this (g O) -> encloses_row higher h ->
            (forall a, g (S a) = (1 - r) * g a + r * h a) -> encloses_row (spread this higher) g).
  { induction higher as [|next rest IH]; intros this g h Hg Hh E [|a]; trivial;
      [apply (empty_row_sound _ (fun a => g (S a)))|].
    refine (IH _ (fun a => g (S a)) _ _ (fun a => Hh (S a)) (fun a => E (S a)) a).
    rewrite E. pose proof (Hh O : encloses next _). enclose. }
  induction row as [|this rest IH]; intros f [|x] H; try apply empty_row_sound;
    pose proof (fun x => IH _ x (fun k => H (S k))) as Hlater; [|exact (Hlater x)].
  specialize (Hlater O). cbn [fold_right nth]. destruct Qeq_bool eqn:E.
  - apply Qeq_bool_sound in E. rewrite RMicromega.Q2R_1 in E. unfold r in *. rewrite E in *.
    intros [|a]; [exact (H O)|]. specialize (Hlater a). now rewrite thin_one in *.
  - eapply Hspread; [exact (H O) | apply firstn_sound, Hlater | intros a; apply thin_succ].
Qed.

Lemma landing_sound row f x a :
  encloses_row row f -> encloses (landing (landings row) x a) (after s f x (Offer a)).
Proof. intros H. exact (landings_sound row f x H a). Qed.

Lemma after_shifted f shift x a :
  after s (fun y => shift + f y) x (Offer a) = shift + after s f x (Offer a).
Proof. unfold after. now rewrite thin_plus, thin_const. Qed.

Lemma cost_down x y : cost s J x (Down_to y) = Q2R dismissal_price * INR (x - y) + J y.
Proof.
  unfold cost, dismissal_price. simpl. destruct dismissal_cost_of; simpl; [easy|].
  rewrite RMicromega.Q2R_0. ring.
Qed.

Hypothesis levels_sound : encloses_row levels INR.

Lemma move_cost_sound row x m : encloses_row row J -> encloses (move_cost row x m) (cost s J x m).
Proof.
  intros H. destruct m as [[|a]|y]; cbn [move_cost].
  - enclose_up_to_equality. unfold cost. rewrite after_nothing. simpl. ring.
  - pose proof (landing_sound row J x (S a) H). enclose_up_to_equality.
    unfold cost. cbn [price fixed_cost hire_cost acceptance stage_from]. ring.
  - rewrite cost_down. enclose.
Qed.

Lemma failing_sound least bound : encloses least bound ->
  forall row f k, encloses_row row f -> (k < failing least row)%nat -> f k < bound.
Proof.
  intros Hleast. induction row as [|this rest IH]; intros f k H; cbn [failing]; [lia|].
  destruct surely_lt eqn:E; [|lia]. destruct k as [|k]; intros Hk.
  - exact (surely_lt_sound _ _ _ _ _ _ (H O) Hleast E).
  - apply (IH _ k (fun k => H (S k))). lia.
Qed.

Lemma beats_sound a x row f first past own k :
  beats a row first past own = true -> encloses a x -> encloses_row row f ->
  (first <= k < past)%nat -> k <> own -> x <= f k.
Proof.
  intros [Hlow Hhigh]%andb_prop Ha Hrow Hk Hown. destruct (le_lt_dec own k);
    [eapply below_cells_sound with (3 := Hhigh) | eapply below_cells_sound with (3 := Hlow)];
    eauto; lia.
Qed.

Hypothesis chance_sound : encloses_row chance (fun y => Q2R service + margin y).

Lemma serves_sound x a :
  surely_le (reduced service) (landing (landings chance) x a) = true ->
    0 <= after s margin x (Offer a).
Proof.
  intros H. pose proof (landing_sound _ _ x a chance_sound) as Hchance.
  rewrite after_shifted in Hchance. eapply (surely_le_sound _ meaning) in H; [|enclose ..]. lra.
Qed.

Lemma move_allowed_sound x m : move_allowed x m = true -> allowed s margin x m.
Proof.
  destruct m as [a|y]; intros [Hfirst H]%andb_prop.
  - apply Nat.eqb_eq in Hfirst. rewrite !within_limit_capped in *. split; trivial.
    apply orb_prop in H as [H%Nat.eqb_eq|H]; [right | left; now apply serves_sound].
    unfold capped in *. destruct (hire_limit s); [f_equal|]; lia.
  - apply Nat.ltb_lt in Hfirst. simpl. destruct dismissal_cost_of; [|easy].
    eapply (surely_le_sound _ meaning) in H; [|enclose ..]. repeat split; try easy. lra.
Qed.

Variables (choice : nat -> move) (J_cells G_cells C_cells : list A).

Local Notation G := (fun y => hire_cost s * INR y + J y).

Hypothesis J_sound : encloses_row J_cells J.
Hypothesis G_sound : encloses_row G_cells G.
Hypothesis C_sound : encloses_row C_cells (fun x => cost s J x (choice x)).

Lemma no_offer_is_better_sound x a :
  no_offer_is_better G_cells C_cells x (choice x) = true ->
  allowed s margin x (Offer a) -> (x + a <= top)%nat ->
    cost s J x (choice x) <= cost s J x (Offer a).
Proof.
  unfold no_offer_is_better. rewrite !within_limit_capped. set (first := Nat.min _ _).
  intros H [Hcapped Hserves] Htop.
  assert (Hfirst : (first <= a)%nat).
  { destruct Hserves as [Hserves|E]; [|unfold first, capped; rewrite E; lia].
    destruct (le_lt_dec first a) as [|Ha]; trivial.
    apply Nat.min_glb_lt_iff in Ha as [Ha _].
    eapply failing_sound in Ha; [|enclose | apply landings_sound, chance_sound].
    cbv beta in Ha. rewrite after_shifted in Ha. lra. }
  assert (Hpast : (a < S (capped s (top - x)))%nat)
    by (unfold capped in *; destruct (hire_limit s); lia).
  assert (Hhired : encloses_row (map (plus (reduced (fixed_cost_of now))) G_cells)
                                (fun y => fixed_cost s + G y))
    by (apply (map_sound meaning _ (Rplus (fixed_cost s))); trivial; intros; enclose).
  pose proof (landings_sound _ _ x Hhired) as Hwith.
  pose proof (landings_sound _ _ x G_sound) as Hwithout.
  assert (Hstay : forall own value, encloses own value -> a = O ->
            (0 <? first) || surely_le own (cell G_cells x) = true ->
              value <= after s G x (Offer a)).
  { intros own value Hown -> [E%Nat.ltb_lt|E]%orb_prop; [lia|]. rewrite after_nothing.
    exact (surely_le_sound _ _ _ _ _ _ Hown (G_sound x) E). }
  pose proof (cost_of_offers s J x a) as Hrival. pose proof (C_sound x) as Hown. cbv beta in Hown.
  clear C_sound.
  destruct (choice x) as [b|y].
  - destruct (Nat.eq_dec a b) as [->|Hne]; [lra|]. pose proof (cost_of_offers s J x b) as Hcost.
    destruct b as [|b]; [|apply andb_prop in H as [Hfew H]]; destruct a as [|a]; try lia;
      cbn [Nat.eqb offers] in *.
    + apply beats_sound with (k := S a) (2 := G_sound x) (3 := Hwith) in H; try lia.
      rewrite after_shifted in H. rewrite after_nothing in Hcost. lra.
    + apply (Hstay _ _ (Hwith (S b)) eq_refl) in Hfew. rewrite after_shifted in Hfew. lra.
    + apply beats_sound with (k := S a) (2 := Hwithout (S b)) (3 := Hwithout) in H; try lia. lra.
  - apply andb_prop in H as [Hfew H]. destruct a as [|a]; cbn [Nat.eqb offers] in *.
    + eapply Hstay in Hfew; [|enclose | easy]. cbn [hire_cost stage_from] in *. lra.
    + eapply beats_sound with (k := S a) (3 := Hwith) in H; [|enclose | lia ..].
      rewrite after_shifted in H. cbn [hire_cost stage_from] in *. lra.
Qed.

Lemma no_dismissal_is_better_sound x y :
  no_dismissal_is_better J_cells C_cells x (choice x) = true -> (x <= top)%nat ->
  allowed s margin x (choice x) -> allowed s margin x (Down_to y) ->
  cost s J x (choice x) <= cost s J x (Down_to y).
Proof.
  unfold no_dismissal_is_better. intros H Hx Hown (Hy & Hsome & Hserves). simpl in Hsome.
  destruct (dismissal_cost_of now); [|easy]. set (kept := row_of _ _) in H.
  assert (Hkept : encloses_row kept (fun y => J y + Q2R dismissal_price * INR (top - y)))
    by (apply row_of_sound; intros; enclose).
  assert (Hfirst : (failing (reduced service) chance <= y)%nat).
  { apply Nat.nlt_ge. intros E. eapply failing_sound in E; [|enclose | exact chance_sound].
    cbv beta in E. lra. }
  pose proof (C_sound x) as Hcost. cbv beta in Hcost. destruct (choice x) as [a|u].
  - eapply beats_sound with (k := y) (3 := Hkept) in H;
      [|apply plus_sound; [exact Hcost | enclose] | lia ..].
    rewrite cost_down. rewrite !minus_INR in * by lia. lra.
  - destruct (Nat.eq_dec y u) as [->|]; [lra|]. destruct Hown as [Hu _].
    apply beats_sound with (k := y) (2 := Hkept u) (3 := Hkept) in H; try lia.
    rewrite !cost_down. rewrite !minus_INR in * by lia. lra.
Qed.

Lemma choices_best_sound x : choices_best choice J_cells G_cells C_cells = true -> (x <= top)%nat ->
  best_within s J margin top x (choice x).
Proof.
  unfold choices_best. rewrite forallb_forall. intros H Hx.
  specialize (H x ltac:(apply in_seq; lia)).
  apply andb_prop in H as [[Hallowed%move_allowed_sound Hoffers]%andb_prop Hdismissals].
  split; trivial. intros [a|y] Hother Htop;
    [now apply no_offer_is_better_sound | now apply no_dismissal_is_better_sound].
Qed.

Lemma slopes_hold_sound far_move c :
  traces top meaning c J -> slopes_hold far_move c = true -> slope_bound s J margin top far_move.
Proof.
  intros Hc. unfold slopes_hold. rewrite !within_limit_capped.
  destruct (far_slopes c) as [far|] eqn:E; [|easy].
  intros [[Hserves%serves_sound Hpays]%andb_prop Hfar]%andb_prop. split; trivial. split.
  - apply orb_prop in Hpays as [Hnone%Nat.eqb_eq|Hpays]; [now left | right].
    destruct (gaps_sound _ _ _ _ _ Hc E) as (r & Hr & (w & Hw & Hrises & Hfloor) & _).
    exists (fun x => 1 * r - w x). split; trivial. split; [intros y; specialize (Hfloor y); lra|].
    eapply (surely_le_sound _ meaning) in Hpays; [|apply landing_sound, Hw | enclose].
    unfold after in *. rewrite thin_minus, thin_const. cbn [hire_cost stage_from]. lra.
  - destruct Hc as [_ Hc]. rewrite E in Hc. destruct Hc as (r & u & o & Hr & Hu & Ho & Hslopes).
    split; [now destruct far_move as [[|]|]|]. intros d y Hd Hy%Hslopes. simpl in Hd.
    unfold dismissal_price in Hfar. destruct (dismissal_cost_of now); [|easy]. injection Hd as <-.
    destruct far_move as [[|]|]; try easy;
      (eapply (surely_le_sound _ meaning) in Hfar; [|enclose ..]); lra.
Qed.

End Choices.
