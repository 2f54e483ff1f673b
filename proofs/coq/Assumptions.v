(** The build prints this file's output, and fails unless each answer is "Closed". *)

From Exactnuc Require Import Theorems.

Print Assumptions nucleolus_sound.
Print Assumptions concept_sound.
Print Assumptions levels_sound.
Print Assumptions bounds_sound.
