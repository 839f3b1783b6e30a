package org.feynix.whizard.internal.fortran;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.FormulaPrinter;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Real;
import org.feynix.api.expr.Text;
import org.feynix.api.formula.Lowering;

/**
 * The assignments of one Fortran subroutine, in complex arithmetic. They keep to the standard's 132
 * columns and 255 continuation lines: a long formula is computed in pieces.
 */
final class FortranBlock extends FormulaPrinter {
  private static final int COLUMNS = 100;
  private static final int LARGEST_PIECE = 60;

  /** What values.f90 defines beyond the functions that every format has. */
  private static final Set<String> FUNCTIONS =
      Set.of(
          "Tan",
          "Sinh",
          "Cosh",
          "Tanh",
          "ArcSin",
          "ArcCos",
          "ArcTan",
          "ArcTanh",
          "UnitStep",
          "cond");

  private final Map<Expr, String> variables;
  private final Lowering lowering;
  private final StringBuilder body = new StringBuilder();
  private int pieces;
  private int mostPieces;

  /**
   * An empty block.
   *
   * @param variables the Fortran name of each variable
   */
  FortranBlock(Map<Expr, String> variables, Lowering lowering) {
    this.variables = variables;
    this.lowering = lowering;
  }

  static boolean has(Expr call) {
    return FUNCTIONS.contains(call.headName());
  }

  void assign(String target, Expr formula) {
    pieces = 0;
    statement(target + " = " + text(shortened(lowering.apply(formula))));
  }

  void statement(String code) {
    String rest = "    " + code;
    while (rest.length() > COLUMNS) {
      // With an ampersand on both sides, a line may break even inside a name.
      int space = rest.lastIndexOf(' ', COLUMNS);
      int end = space > COLUMNS / 2 ? space : COLUMNS;
      body.append(rest, 0, end).append("&\n");
      rest = "      &" + rest.substring(end);
    }
    body.append(rest).append('\n');
  }

  /** The subroutine, which has no arguments. */
  String subroutine(String name) {
    return "  subroutine "
        + name
        + " ()\n"
        + (mostPieces == 0 ? "" : "    complex(default) :: piece(" + mostPieces + ")\n")
        + body
        + "  end subroutine "
        + name
        + "\n";
  }

  private String text(Expr formula) {
    // Every exponent is an integer, and must stay one for a negative base.
    return print(formula).replaceAll("(\\*\\*\\d+)\\.0_default", "$1");
  }

  private Expr shortened(Expr formula) {
    if (!(formula instanceof Call call) || size(formula) <= LARGEST_PIECE) return formula;
    List<Expr> arguments = call.map(this::shortened).args();
    if (!formula.is("Plus") && !formula.is("Times")) {
      return new Call(call.head(), arguments.stream().map(this::stored).toList());
    }
    List<Expr> group = new ArrayList<>();
    int size = 0;
    for (Expr argument : arguments) {
      group.add(argument);
      size += size(argument);
      if (size > LARGEST_PIECE) {
        group = new ArrayList<>(List.of(stored(joined(call, group))));
        size = 1;
      }
    }
    return joined(call, group);
  }

  private static Expr joined(Call operation, List<Expr> operands) {
    return operands.size() == 1 ? operands.get(0) : new Call(operation.head(), operands);
  }

  private Expr stored(Expr formula) {
    if (size(formula) == 1) return formula;
    String piece = "piece(" + ++pieces + ")";
    mostPieces = Math.max(mostPieces, pieces);
    statement(piece + " = " + text(formula));
    return new Text(piece);
  }

  private static int size(Expr formula) {
    return Formulas.isOperation(formula)
        ? 1 + formula.args().stream().mapToInt(FortranBlock::size).sum()
        : 1;
  }

  @Override
  protected String atom(Expr expression) {
    if (expression instanceof Text piece) return piece.text();
    if (expression.isSymbol("Pi")) return "pi";
    if (expression.is("Sqrt", 1) && expression.arg(0).intValue().orElse(0) > 0) {
      return "sqrt(" + print(expression.arg(0)) + ")";
    }
    if (Formulas.isOperation(expression)) {
      return expression.args().stream()
          .map(this::complex)
          .collect(joining(", ", "c_" + expression.headName().toLowerCase(Locale.ROOT) + "(", ")"));
    }
    String name = variables.get(expression);
    if (name == null) {
      throw new FeynixException(expression + " has no value, but a formula needs it");
    }
    return name;
  }

  /** Only a formula in real numbers alone is not complex already. */
  private String complex(Expr formula) {
    boolean typed = !Formulas.leaves(formula).isEmpty() || formula.symbols().contains("Pi");
    return typed ? print(formula) : "cmplx(" + print(formula) + ", kind=default)";
  }

  @Override
  protected String number(Expr number) {
    return (number instanceof Real real ? Double.toString(real.value()) : number + ".0")
        + "_default";
  }

  @Override
  protected String imaginaryUnit() {
    return "i_";
  }

  @Override
  protected String squareRoot(String argument) {
    return "c_sqrt(cmplx(" + argument + ", kind=default))";
  }

  @Override
  protected String powerOperator() {
    return "**";
  }
}
