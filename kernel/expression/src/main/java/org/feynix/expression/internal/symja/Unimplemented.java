package org.feynix.expression.internal.symja;

import org.feynix.api.FeynixException;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.expression.internal.evaluation.Evaluator;
import org.feynix.expression.internal.evaluation.Family;

/** Functions of Mathematica's that neither we nor Symja have, and that must not pass for inert. */
final class Unimplemented implements Family {
  @Override
  public String table() {
    return """
    AcyclicGraphQ AdjacencyGraph AdjacencyList ApartSquareFree AppellF2 Asymptotic \
    AsymptoticDSolveValue AsymptoticIntegrate AsymptoticSolve BarnesG BinLists \
    CharacteristicFunction ConnectedComponents Convolve CoordinateTransform \
    CountRoots Cumulant CylindricalDecomposition DSolveValue DawsonF Decompose \
    DedekindEta DifferenceQuotient DiscreteConvolve DiscreteLimit DiscreteShift \
    EllipticNomeQ EulerAngles EulerMatrix FindArgMax FindArgMin FindClique \
    FindDistributionParameters FindMaxValue FindMinValue FindSequenceFunction \
    FourierCoefficient FourierCosTransform FourierDCT FourierDST FourierSeries \
    FourierSinTransform FourierTransform FunctionInterpolation FunctionPeriod \
    GeneratingFunction GraphDistance GroupOrder HermiteDecomposition HistogramList \
    Hypergeometric0F1Regularized Hypergeometric1F1Regularized IncidenceMatrix \
    IntegerReverse InverseFourierTransform InverseMellinTransform \
    IrreduciblePolynomialQ JordanDecomposition KelvinBei KelvinBer KelvinKei \
    KelvinKer KirchhoffMatrix LatticeReduce ListInterpolation \
    LogLikelihood LyapunovSolve MathieuC MathieuS MaxLimit MaxValue MellinTransform \
    MinLimit MinValue MinimalPolynomial ModularLambda MomentGeneratingFunction \
    MovingAverage NArgMax NArgMin NExpectation NProbability NSolveValues \
    NonlinearModelFit OwenT ParabolicCylinderD ParametricNDSolve \
    ParametricNDSolveValue Permanent PolynomialMod PolynomialReduce \
    PowersRepresentations QPochhammer RSolve RSolveValue RecurrenceTable \
    RegionMeasure RiemannSiegelZ RootApproximant RootMeanSquare RootSum \
    SmithDecomposition SolveAlways SolveValues SquaresR Subgraph Subresultants \
    SumConvergence SymmetricPolynomial SymmetricReduction TopologicalSort TreeGraphQ \
    TrigFactor TrigFactorList TrimmedMean VertexCount VertexDegree \
    WeaklyConnectedComponents WignerD Wronskian ZetaZero: Unprotected
    AbsoluteOptions AlphabeticOrder AlphabeticSort Around ArrayComponents \
    ArrayFilter ArrayReduce BitClear BitSet ByteCount Comap Compress Confirm ConfirmAssert \
    ConfirmBy ConfirmMatch ConfirmQuiet Dataset DefaultValues DeleteAdjacentDuplicates \
    DeleteElements EchoTiming EdgeCount Enclose FileDate FileHash \
    FoldPair FoldPairList FoldWhile FoldWhileList FormatValues \
    GroupElements Groupings Hash IgnoringInactive IntegerName Interpreter InversePermutation \
    JoinAcross LexicographicSort LinearProgramming MakeExpression MovingMap NValues NumberDigit \
    ParallelCombine ParallelTry PermutationOrder PermutationPower PermutationProduct PowerRange \
    Query RealExponent ReplaceAt SameAs SequenceFold SequenceFoldList SetAccuracy StringExtract \
    StringTakeDrop StringToDouble StuffBag SubsetCases SubsetMap SubsetReplace \
    Symmetrize SymmetrizedArray SyntacticNegativeQ TensorExpand TensorReduce TensorWedge Threaded \
    ToHeldExpression UnixTime: Unprotected
    Trace TracePrint TraceScan: HoldAll Unprotected
    """;
  }

  @Override
  public Expr apply(Call call, Evaluator evaluator) {
    throw new FeynixException(
        call.headName()
            + " is not implemented"
            + (call.is("Trace") ? "; the trace of a matrix is Tr" : ""));
  }
}
