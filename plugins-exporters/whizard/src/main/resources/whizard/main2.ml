(* The program omega_@NAME@, for the interface of O'Mega 2. Written by Feynix. *)

module Program = Omega.Make (Fusion.Mixed23@MAJORANA@) (Targets.Fortran@MAJORANA@) (Feynix_model)

let () = Program.main ()
