(* The ways that a check ends without a proof. *)

exception Invalid of string
exception Unreadable of string
exception Not_covered of string

let invalid format = Printf.ksprintf (fun message -> raise (Invalid message)) format
let unreadable format = Printf.ksprintf (fun message -> raise (Unreadable message)) format
let not_covered format = Printf.ksprintf (fun message -> raise (Not_covered message)) format
