(** Whatever the checker passes is true, whatever its hints and the certificate's proof are. *)

From Exactnuc Require Import Prelude Rows Excesses Steps Payoffs Levels Bounds Checker.

Theorem concept_sound hints g dom c payoffs proof :
  check_payoffs hints g dom c payoffs proof = Passes tt -> concept_claim g dom c payoffs.
Proof.
rewrite /check_payoffs; case checked: narrow => [[]||] // _ R.
exact: narrow_complete (overview_ofP _ _ _ _ _ _ _ _) checked.
Qed.

Theorem nucleolus_sound hints g dom payoffs proof :
  check_payoffs hints g dom Nucleolus payoffs proof = Passes tt -> nucleolus_claim g dom payoffs.
Proof. by move=> /concept_sound solved R; apply: solution_plain (solved R). Qed.

Theorem levels_sound hints g c payoffs levels :
  check_levels hints g c payoffs levels = Passes tt -> levels_claim g c payoffs levels.
Proof.
by move=> checked R;
  apply: (check_levels_fromP (above := 0) (overview_ofP _ _ _ _ _ _ _ _) checked).
Qed.

Theorem bounds_sound hints g dom lower upper point proof last :
  check_bounds hints g dom lower upper point proof last = Passes tt ->
  bounds_claim g dom lower upper.
Proof.
rewrite /check_bounds; case first: narrow => // second R y.
exact: check_lastP (overview_ofP _ _ _ _ _ _ _ _) first second.
Qed.
