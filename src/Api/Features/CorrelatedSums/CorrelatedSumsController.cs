using Microsoft.AspNetCore.Mvc;
using Ogive.Api.Operations;
using Ogive.Contracts;

namespace Ogive.Api.Features.CorrelatedSums;

[Tags("Correlated sums")]
public sealed class CorrelatedSumsController(CorrelatedSumOperation sum, CorrelatedSumFitOperation fit)
    : CalculationController
{
    /// <summary>The distribution of a claim's total, where its payments are correlated.</summary>
    /// <remarks>
    /// Give the number of payments and their joint lognormal distribution. The first example's 99.5% VaR is 3,731.92.
    /// </remarks>
    [HttpPost("correlated-sums")]
    public Task<ActionResult<CorrelatedSumAnswer>> CorrelatedSum(CorrelatedSumRequest request) =>
        Calculate(sum, request);

    /// <summary>Fits the number, sizes and correlation of payments to settled claims.</summary>
    /// <remarks>The answer's count and payments go into correlated-sums as they are.</remarks>
    [HttpPost("fits/correlated-sum")]
    public Task<ActionResult<CorrelatedSumFitAnswer>> FitCorrelatedSum(CorrelatedSumFitRequest request) =>
        Calculate(fit, request);
}

[Tags("Studies")]
public sealed class SumStudiesController(EstimatorStudyOperation estimators, ApproximationStudyOperation approximation)
    : CalculationController
{
    /// <summary>The bias and mean squared error of a correlated sum's estimators, by sample size.</summary>
    /// <remarks>An empty request runs the published designs, which takes minutes: send it as a job.</remarks>
    [HttpPost("studies/estimators")]
    public Task<ActionResult<EstimatorStudyAnswer>> StudyEstimators(EstimatorStudyRequest request) =>
        Calculate(estimators, request);

    /// <summary>How often a Cramér–von Mises test rejects the lognormal mixture of a correlated sum.</summary>
    /// <remarks>An empty request runs the 336 published designs, which takes minutes: send it as a job.</remarks>
    [HttpPost("studies/approximation")]
    public Task<ActionResult<ApproximationStudyAnswer>> StudyApproximation(ApproximationStudyRequest request) =>
        Calculate(approximation, request);
}
