package org.feynix.expression.internal.builtins.core;

import static org.feynix.api.expr.Exprs.call;

import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Text;
import org.feynix.expression.internal.evaluation.Evaluator;
import org.feynix.expression.internal.evaluation.Family;

/** Plots and other pictures, which are never shown and so are not computed. */
public final class Plots implements Family {
  /** The value of every picture. */
  public static final Expr PICTURE = call("Graphics", new Text("not drawn"));

  @Override
  public String table() {
    return """
    Plot LogPlot LogLinearPlot LogLogPlot Plot3D ParametricPlot ParametricPlot3D PolarPlot \
    ContourPlot ContourPlot3D DensityPlot DensityPlot3D RegionPlot RegionPlot3D DiscretePlot \
    DiscretePlot3D ComplexPlot ComplexPlot3D ReImPlot VectorPlot VectorPlot3D StreamPlot \
    SphericalPlot3D RevolutionPlot3D NumberLinePlot Manipulate Animate: HoldAll Unprotected
    ListPlot ListLinePlot ListLogPlot ListLogLinearPlot ListLogLogPlot ListStepPlot ListPlot3D \
    ListPointPlot3D ListLinePlot3D ListPolarPlot ListContourPlot ListDensityPlot ListVectorPlot \
    ListStreamPlot ComplexListPlot MatrixPlot ArrayPlot GraphPlot BarChart PieChart \
    BoxWhiskerChart Histogram Histogram3D SmoothHistogram DensityHistogram Show GraphicsRow \
    GraphicsColumn GraphicsGrid Rasterize ListAnimate: Unprotected
    Graphics Graphics3D Legended Labeled: symbol Unprotected
    """;
  }

  @Override
  public Expr apply(Call call, Evaluator evaluator) {
    return PICTURE;
  }
}
