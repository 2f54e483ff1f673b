(* Reading single JSON values strictly. [where] names the value in a message. *)

open Refusal

let max_digits = 2_000_000

let list where = function Json.List items -> items | _ -> unreadable "%s must be a list" where
let bool where = function Json.Bool b -> b | _ -> unreadable "%s must be true or false" where
let string where = function Json.String s -> s | _ -> unreadable "%s must be a string" where
let members where = function Json.Object m -> m | _ -> unreadable "%s must be an object" where

let find where json key = List.assoc_opt key (members where json)

let field where json key =
  match find where json key with
  | Some value -> value
  | None -> unreadable "%s lacks the key %S" where key

let only_keys where json keys =
  members where json
  |> List.iter (fun (key, _) ->
      if not (List.mem key keys) then unreadable "%s has the unknown key %S" where key)

let choice where options json =
  match List.assoc_opt (string where json) options with
  | Some meaning -> meaning
  | None -> unreadable "%s must be one of %s" where (String.concat ", " (List.map fst options))

(* The text before and after the first separator, if there is one. *)
let cut separator text =
  match String.index_opt text separator with
  | Some k -> (String.sub text 0 k, Some (String.sub text (k + 1) (String.length text - k - 1)))
  | None -> (text, None)

(* An integer, a decimal with an optional exponent, or p/q. *)
let rational where json =
  let refuse () = unreadable "%s must be an exact number, such as 3, \"0.1\" or \"1/3\"" where in
  let natural digits =
    if digits = "" || not (String.for_all (fun c -> '0' <= c && c <= '9') digits) then refuse ();
    Z.of_string_base 10 digits
  in
  let signed negate read text =
    if text = "" || not (String.contains "+-" text.[0]) then read text
    else
      let size = read (String.sub text 1 (String.length text - 1)) in
      if text.[0] = '-' then negate size else size
  in
  let unsigned text =
    match cut '/' text with
    | top, Some bottom ->
      if Z.sign (natural bottom) = 0 then refuse () else Q.make (natural top) (natural bottom)
    | _, None ->
      let mantissa, exponent = cut 'e' (String.lowercase_ascii text) in
      let whole, part = cut '.' mantissa in
      let part = Option.value part ~default:"" in
      let digits = Q.of_bigint (natural (whole ^ part)) in
      let exponent = signed Z.neg natural (Option.value exponent ~default:"0") in
      if Z.gt (Z.abs exponent) (Z.of_int max_digits) then
        not_covered "%s has more than %d digits" where max_digits;
      let power = Z.to_int exponent - String.length part in
      (if power < 0 then Q.div else Q.mul) digits (Q.of_bigint (Z.pow (Z.of_int 10) (abs power)))
  in
  match json with Json.Numeral text | Json.String text -> signed Q.neg unsigned text | _ ->
    refuse ()

let fraction (q : Q.t) = { Verified.numerator = q.num; denominator = q.den }
let number where json = fraction (rational where json)

let numbers where n json =
  if List.length (list where json) <> n then unreadable "%s must have %d numbers" where n;
  List.map (number ("each number in " ^ where)) (list where json)
