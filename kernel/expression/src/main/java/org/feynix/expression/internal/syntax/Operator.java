package org.feynix.expression.internal.syntax;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An infix or postfix operator, with the precedence that the Wolfram language gives it. */
record Operator(String head, int precedence, Form form) {
  /** How an operator takes its operands. */
  enum Form {
    LEFT,
    RIGHT,
    FLAT,
    POSTFIX
  }

  static final int COMPOUND = 10;
  static final int NOT = 230;
  static final int SIGN = 480;
  static final int INCREMENT = 660;
  static final int CALL = 670;
  static final Operator TIMES = new Operator("Times", 400, Form.FLAT);
  private static final Map<String, Operator> ALL = new HashMap<>();

  static {
    define(
        Form.LEFT,
        "::",
        "MessageName",
        750,
        "?",
        "PatternTest",
        680,
        "~",
        "Infix",
        630,
        "/",
        "Divide",
        470,
        "/;",
        "Condition",
        130,
        "/.",
        "ReplaceAll",
        110,
        "//.",
        "ReplaceRepeated",
        110,
        "//",
        "Postfix",
        70,
        ">>",
        "Put",
        30,
        ":",
        "Pattern",
        150);
    define(
        Form.RIGHT,
        "@",
        "Prefix",
        640,
        "/@",
        "Map",
        620,
        "//@",
        "MapAll",
        620,
        "@@",
        "Apply",
        620,
        "@@@",
        "MapApply",
        620,
        "^",
        "Power",
        590,
        "->",
        "Rule",
        120,
        ":>",
        "RuleDelayed",
        120);
    define(
        Form.RIGHT,
        "+=",
        "AddTo",
        100,
        "-=",
        "SubtractFrom",
        100,
        "*=",
        "TimesBy",
        100,
        "/=",
        "DivideBy",
        100,
        "=",
        "Set",
        40,
        ":=",
        "SetDelayed",
        40,
        "^=",
        "UpSet",
        40,
        "^:=",
        "UpSetDelayed",
        40,
        "/:",
        "Tag",
        40);
    define(
        Form.FLAT,
        "<>",
        "StringJoin",
        600,
        "**",
        "NonCommutativeMultiply",
        510,
        ".",
        "Dot",
        490,
        "*",
        "Times",
        400,
        "+",
        "Plus",
        310,
        "-",
        "Plus",
        310,
        ";;",
        "Span",
        305);
    define(
        Form.FLAT,
        "==",
        "Equal",
        290,
        "!=",
        "Unequal",
        290,
        "<",
        "Less",
        290,
        ">",
        "Greater",
        290,
        "<=",
        "LessEqual",
        290,
        ">=",
        "GreaterEqual",
        290,
        "===",
        "SameQ",
        280,
        "=!=",
        "UnsameQ",
        280);
    define(
        Form.FLAT,
        "&&",
        "And",
        215,
        "||",
        "Or",
        214,
        "|",
        "Alternatives",
        160,
        "~~",
        "StringExpression",
        135,
        ";",
        "CompoundExpression",
        COMPOUND);
    define(
        Form.POSTFIX,
        "++",
        "Increment",
        INCREMENT,
        "--",
        "Decrement",
        INCREMENT,
        "!",
        "Factorial",
        610,
        "!!",
        "Factorial2",
        610,
        "'",
        "Derivative",
        605,
        "..",
        "Repeated",
        170,
        "...",
        "RepeatedNull",
        170,
        "&",
        "Function",
        90,
        "=.",
        "Unset",
        40);
  }

  private static void define(Form form, Object... triples) {
    for (int i = 0; i < triples.length; i += 3) {
      ALL.put(
          (String) triples[i],
          new Operator((String) triples[i + 1], (Integer) triples[i + 2], form));
    }
  }

  static @Nullable Operator of(Token token) {
    return token.value() == null ? ALL.get(token.text()) : null;
  }

  boolean isComparison() {
    return precedence == 290;
  }
}
