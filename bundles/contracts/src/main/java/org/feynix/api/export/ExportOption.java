package org.feynix.api.export;

import org.feynix.api.expr.Expr;

/**
 * An option of an exporter. A value must be of the default's type: boolean, number, or anything.
 */
public record ExportOption(String name, Expr defaultValue, String description) {}
