(* The model @NAME@ for O'Mega, in the @GAUGE@ gauge. Written by Feynix. *)

open Coupling

(* [slot] is the place in the Fortran arrays of masses and widths. *)
type particle = {
  names : string list; anti : string; code : int; slot : int;
  colour : Color.t; spin : lorentz; line : unit propagator }

let particles = [|
@PARTICLES@|]

(* The incoming particles, and a sum of terms. Each term says in which order it takes the legs. *)
let cubic : ((string * string * string) * ((int * int * int) * string vertex3 * string) list) list =
  List.concat [
@CUBIC@]

let quartic : ((string * string * string * string) * string vertex4 * string) list =
  List.concat [
@QUARTIC@]

(* The rest is the same for all models. A flavor is a place in [particles]. *)

type flavor = int
type constant = string
type gauge = unit

let flavors () = Array.to_list (Array.mapi (fun f _ -> f) particles)
let external_flavors () = [ "Particles", flavors () ]

let by_name = Hashtbl.create 97
let () = Array.iteri (fun f p -> List.iter (fun name -> Hashtbl.add by_name name f) p.names) particles

let flavor_of_string name =
  try Hashtbl.find by_name name
  with Not_found -> invalid_arg ("the model @NAME@ has no particle " ^ name)

let flavor_to_string f = List.hd particles.(f).names
let flavor_symbol f = "f" ^ string_of_int f

let flavor_to_TeX f =
  let text = Buffer.create 16 in
  String.iter
    (function
      | '_' -> Buffer.add_string text "\\_"
      | '~' -> Buffer.add_string text "{\\sim}"
      | c -> Buffer.add_char text c)
    (flavor_to_string f);
  "\\mathrm{" ^ Buffer.contents text ^ "}"

let conjugates = Array.map (fun p -> flavor_of_string p.anti) particles
let conjugate f = conjugates.(f)
let pdg f = particles.(f).code
let color f = particles.(f).colour
let lorentz f = particles.(f).spin
let propagator f = particles.(f).line
let goldstone _ = None
let nc () = 3
let caveats () = []

let fermion f =
  match lorentz f with
  | Spinor -> 1
  | ConjSpinor -> -1
  | Majorana -> 2
  | _ -> 0

module Ch = Charges.Null
let charges _ = ()

let scheme = ref Timelike
let width _ = !scheme

let options = Options.create [
  "constant_width", Arg.Unit (fun () -> scheme := Constant), " widths also for spacelike momenta";
  "custom_width", Arg.String (fun name -> scheme := Custom name), "name a Fortran function for widths";
  "cancel_widths", Arg.Unit (fun () -> scheme := Vanishing), " no widths" ]

let mass_symbol f = Printf.sprintf "mass(%d)" particles.(f).slot
let width_symbol f = Printf.sprintf "width(%d)" particles.(f).slot
let gauge_symbol () = "gauge_xi"
let constant_symbol c = c
let parameters () = { input = []; derived = []; derived_arrays = [] }

let octets = List.for_all (fun f -> color f = Color.AdjSUN 3)
let legs_of (a, b, c) = Array.map flavor_of_string [| a; b; c |]

let vertices3 =
  List.concat (List.map
    (fun (names, terms) ->
      let legs = legs_of names in
      List.map (fun ((a, b, c), v, g) -> (legs.(a - 1), legs.(b - 1), legs.(c - 1)), v, g) terms)
    cubic)

let vertices4 =
  let f = flavor_of_string in
  List.map (fun ((a, b, c, d), v, g) -> (f a, f b, f c, f d), v, g) quartic

let vertices () = (vertices3, vertices4, [])
let max_degree () = 4

(* O'Mega's own table would choose among identical legs for each term anew, which is wrong for terms
   that take the legs in different orders. Here all terms of a vertex share the choice.

   For octet vectors O'Mega takes the colour in the order of the fused particles. The Yang-Mills
   vertices are symmetric as a whole, so their Lorentz part is taken in that order too. *)
let pairs = Hashtbl.create 997

let add_cubic (names, terms) =
  let legs = legs_of names in
  let seen = ref [] in
  let add (a, b, c) =
    let fused = (legs.(a - 1), legs.(b - 1)) in
    let add_term ((first, second, _), v, g) =
      let place leg = if leg = first then 1 else if leg = second then 2 else 3 in
      let fusion =
        match v, place a, place b with
        | Gauge_Gauge_Gauge _, _, _ when octets (Array.to_list legs) -> F12
        | _, 1, 2 -> F12 | _, 2, 1 -> F21
        | _, 2, 3 -> F23 | _, 3, 2 -> F32
        | _, 3, 1 -> F31 | _ -> F13 in
      Hashtbl.add pairs fused (conjugate legs.(c - 1), V3 (v, fusion, g)) in
    if not (List.mem fused !seen) then begin
      seen := fused :: !seen;
      List.iter add_term terms
    end in
  List.iter add [ 1, 2, 3; 2, 1, 3; 2, 3, 1; 3, 2, 1; 3, 1, 2; 1, 3, 2 ]

let () = List.iter add_cubic cubic
let fuse2 a b = Hashtbl.find_all pairs (a, b)

module Triples = Modeltools.Fusions (struct
  type f = flavor
  type c = constant
  let compare (a : int) b = compare a b
  let conjugate = conjugate
end)

let triples = Triples.of_vertices ([], vertices4, [])

let fuse3 a b c =
  List.map
    (function
      | d, V4 (v, _, g) when octets [ a; b; c; d ] -> d, V4 (v, F123, g)
      | other -> other)
    (Triples.fuse3 triples a b c)

let fuse = function
  | [ a; b ] -> fuse2 a b
  | [ a; b; c ] -> fuse3 a b c
  | _ -> []
