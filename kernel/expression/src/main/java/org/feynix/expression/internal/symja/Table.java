package org.feynix.expression.internal.symja;

/** The functions that go to Symja as they are, unless one of our families has their name. */
final class Table {
  /** Functions of numbers. With floats they must give a number. */
  static final String SPECIAL =
      """
      AiryAi AiryAiPrime AiryBi AiryBiPrime AppellF1 ArithmeticGeometricMean BartlettWindow \
      BernoulliB BernsteinBasis BesselI BesselJ BesselJZero BesselK BesselY BesselYZero Beta \
      BetaRegularized BlackmanHarrisWindow BlackmanNuttallWindow BlackmanWindow CatalanNumber \
      ChebyshevT ChebyshevU CosIntegral CoshIntegral DirichletEta DirichletWindow EllipticE \
      EllipticF EllipticK EllipticPi EllipticTheta Erf Erfc Erfi ExpIntegralE ExpIntegralEi \
      FactorialPower Fibonacci FlatTopWindow FresnelC FresnelS Gamma GammaRegularized \
      GaussianWindow GegenbauerC Gudermannian HammingWindow HankelH1 HankelH2 HannWindow \
      HarmonicNumber Haversine HermiteH HurwitzLerchPhi HurwitzZeta Hyperfactorial \
      Hypergeometric0F1 Hypergeometric1F1 Hypergeometric2F1 Hypergeometric2F1Regularized \
      HypergeometricU InverseBetaRegularized InverseErf InverseErfc InverseGammaRegularized \
      InverseGudermannian InverseHaversine InverseJacobiCD InverseJacobiCN InverseJacobiDN \
      InverseJacobiSC InverseJacobiSD InverseJacobiSN JacobiAmplitude JacobiCD JacobiCN JacobiDN \
      JacobiP JacobiSC JacobiSD JacobiSN JacobiZeta KleinInvariantJ LaguerreL LegendreP LegendreQ \
      LerchPhi LogGamma LogIntegral LogisticSigmoid LucasL MeijerG Multinomial NuttallWindow \
      ParzenWindow Pochhammer PolyGamma PolyLog PolygonalNumber ProductLog SinIntegral \
      SinhIntegral SphericalBesselJ SphericalBesselY SphericalHankelH1 SphericalHankelH2 \
      SphericalHarmonicY StieltjesGamma StruveH StruveL Subfactorial TukeyWindow WeberE \
      UnitBox WeierstrassHalfPeriods WeierstrassInvariants \
      WhittakerM WhittakerW Zeta: Listable NumericFunction
      CarlsonRC CarlsonRD CarlsonRF \
      CarlsonRG CarlsonRJ SignCmp: Listable NumericFunction Unprotected
      HypergeometricPFQ HypergeometricPFQRegularized WeierstrassP WeierstrassPPrime: NumericFunction
      """;

  /** Functions that always have an answer, so that to find none is a fault. */
  static final String SOLVERS =
      """
      ArgMax ArgMin ComposeSeries DSolve DifferenceDelta Discriminant Eliminate Expectation \
      FactorSquareFreeList FactorTermsList FindFit FindInstance FunctionDomain FunctionRange \
      GroebnerBasis InterpolatingPolynomial InverseLaplaceTransform InverseSeries \
      InverseZTransform LaplaceTransform LinearOptimization Maximize Minimize \
      PadeApproximant PolynomialExtendedGCD Probability Resultant RootIntervals ZTransform:
      """;

  /** Calls that may be their own value. */
  static final String FORMS =
      """
      ByteArray ConditionalExpression Interval NumericArray Quantity:
      IntervalData: Unprotected
      BooleanFunction InverseFunction LinearSolveFunction NearestTo TransformationFunction: operator
      """;

  /** Functions that stay as they are only for symbolic arguments, and inert names. */
  static final String OTHER =
      """
      AASTriangle ASATriangle AbsoluteCorrelation AddSides AdjacencyMatrix AngleVector ApplySides \
      ArcLength ArrayPad BaseDecode BaseEncode BellY BetweennessCentrality BinCounts \
      BinaryDistance BinarySerialize BooleanMaxterms BooleanMinterms BooleanTable BooleanVariables \
      BrayCurtisDistance ByteArrayQ CDF CanberraDistance CentralMoment \
      ChessboardDistance ChineseRemainder CirclePoints ClosenessCentrality Commonest CompleteGraph \
      ConnectedGraphQ Convergents ConvexHullMesh CoordinateBoundingBox \
      CoordinateBounds Correlation CorrelationDistance CosineDistance Covariance CycleGraph \
      DesignMatrix DiceDissimilarity DigitCount \
      DivideSides EdgeList EdgeQ EdgeRules EditDistance EffectiveInterest EigenvectorCentrality \
      ElementData EuclideanDistance EulerianGraphQ ExportString FindClusters FindCycle \
      FindEulerianCycle FindGraphIsomorphism FindHamiltonianCycle FindIndependentVertexSet \
      FindLinearRecurrence FindPermutation FindShortestPath FindShortestTour FindSpanningTree \
      FindVertexCover Fourier FourierDCTMatrix FourierDSTMatrix FourierMatrix FrobeniusNumber \
      FrobeniusSolve FromContinuedFraction FromDigits FromLetterNumber FromPolarCoordinates \
      FromRomanNumeral FromSphericalCoordinates GeoDistance GeometricMean GraphCenter \
      GraphComplement GraphData GraphDiameter GraphDifference GraphDisjointUnion GraphIntersection \
      GraphPeriphery GraphQ GraphRadius GraphUnion HamiltonianGraphQ HammingDistance HarmonicMean \
      HessenbergDecomposition HodgeDual HornerForm HypercubeGraph IndexGraph \
      IntegerPartitions InterquartileRange IntervalIntersection IntervalUnion InverseCDF \
      InverseFourier IsomorphicGraphQ JaccardDissimilarity KolmogorovSmirnovTest Kurtosis \
      LUDecomposition LetterCounts LetterNumber LineGraph LinearRecurrence LiouvilleLambda \
      ListConvolve ListCorrelate \
      \
      LogicalExpand MangoldtLambda ManhattanDistance MatchingDissimilarity MathMLForm \
      MatrixFunction MaxFilter Mean MeanDeviation MeanFilter Median MedianFilter \
      MersennePrimeExponent MersennePrimeExponentQ MinFilter ModularInverse MultiplicativeOrder \
      MultiplySides Nearest NextPrime NumericArrayQ NumericArrayType NumericalOrder \
      NumericalSort PDF PathGraph PathGraphQ PearsonCorrelationTest PerfectNumberQ \
      PermutationCycles PermutationCyclesQ PermutationList PermutationListQ PermutationReplace \
      Permute PetersenGraph PiecewiseExpand PlanarGraphQ PrimeOmega \
      PrimePowerQ PrincipalComponents Quantile QuantityMagnitude QuantityQ QuantityUnit Quartiles \
      RandomGraph RandomPermutation RandomPrime RandomVariate RankedMax RankedMin Rescale \
      RiccatiSolve RogersTanimotoDissimilarity RomanNumeral RotationTransform \
      RussellRaoDissimilarity SASTriangle SSSTriangle SatisfiabilityCount SatisfiabilityInstances \
      SatisfiableQ SawtoothWave ScalingTransform SchurDecomposition SequenceSplit \
      ShearingTransform Skewness SokalSneathDissimilarity SquareFreeQ SquaredEuclideanDistance \
      StandardDeviation Standardize StarGraph StringFormat StringToByteArray SubtractSides \
      SurvivalFunction SyntaxLength TautologyQ TensorDimensions TensorRank TensorSymmetry \
      TimeValue ToBoxes ToPolarCoordinates ToRadicals ToSphericalCoordinates ToeplitzMatrix \
      TranslationTransform UnitConvert Variance VectorAngle VectorGreater VectorGreaterEqual \
      VectorLess VectorLessEqual VertexEccentricity VertexList VertexQ WeaklyConnectedGraphQ \
      WeightedAdjacencyMatrix WeightedGraphQ WheelGraph YuleDissimilarity:
      BellB BitLength BooleanConvert BooleanMinimize ByteArrayToString CarmichaelLambda CompositeQ \
      ContinuedFraction CoprimeQ Cyclotomic DivisorSigma DivisorSum Divisors EulerE EulerPhi \
      ExtendedGCD FactorInteger IntegerDigits IntegerExponent IntegerLength IntervalMemberQ \
      JacobiSymbol MantissaExponent MoebiusMu PartitionsP PartitionsQ PerfectNumber PossibleZeroQ \
      PowerMod Prime PrimePi PrimeQ PrimitiveRoot PrimitiveRootList PrintableASCIIQ \
      QuadraticIrrationalQ RealDigits RootReduce StirlingS1 StirlingS2: Listable
      LambertW: Listable Unprotected
      Adjugate Area CartesianProduct Cofactor CollinearPoints CoplanarPoints DedekindNumber \
      EasterSunday Entropy FiveNum Graphics3DJSON GraphicsJSON Horner IntervalComplement JSForm \
      JacobiMatrix JavaForm KOrderlessPartitions KPartitions LevelQ MatrixD \
      MatrixMinimalPolynomial ND NFourierTransform NotListQ OptimizeExpression PatternOrder \
      Perimeter RamseyNumber RealValuedNumberQ RealValuedNumericQ Structure Summary SymbolQ TTest \
      Taylor ToIntervalData ToUnicode TrigSimplifyFu VandermondeMatrix Volume: Unprotected
      Annuity AnnuityDue Arrays Arrow BaseForm BernoulliDistribution BernoulliProcess \
      BetaDistribution BinomialDistribution BinomialProcess BrownianBridgeProcess \
      CauchyDistribution ChiSquareDistribution Circle Cone Cube Cuboid Cycles Cylinder DateObject \
      DiscreteUniformDistribution Disk Dodecahedron ErlangDistribution Exists \
      ExponentialDistribution FRatioDistribution ForAll FrechetDistribution GammaDistribution \
      GeoPosition GeometricDistribution GompertzMakehamDistribution Graph GraphicsComplex \
      GumbelDistribution HypergeometricDistribution Icosahedron Infix Line LogNormalDistribution \
      NakagamiDistribution NormalDistribution Octahedron ParetoDistribution Point \
      PoissonDistribution PoissonProcess Polygon Postfix Prefix RGBColor Rectangle Scaled Sphere \
      StudentTDistribution Tetrahedron Text TimeObject TreeForm Tube UniformDistribution \
      WeibullDistribution: symbol Unprotected
      """;

  private Table() {}
}
