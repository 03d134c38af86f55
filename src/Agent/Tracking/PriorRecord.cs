using Cinefleet.Geometry;

namespace Cinefleet.Agent.Tracking;

/// <summary>
/// Which blend of the route's prediction and the free one would have foretold the recent fixes best. So a rider who cuts
/// corners, or a route that was drawn roughly, earns the route less trust.
/// </summary>
internal sealed class PriorRecord
{
    /// <summary>What each fix leaves of the record, so that it spans a few bends.</summary>
    private const double KeptShare = 0.97;

    /// <summary>The route starts with this much in its favour.</summary>
    private const double CreditM2 = 1;

    private double agreementM2;
    private double differenceM2;

    /// <summary>The route's share, from 0 to 1.</summary>
    public double Weight => Math.Clamp((agreementM2 + CreditM2) / (differenceM2 + CreditM2), 0, 1);

    public void Add(Flat fix, Flat byRoute, Flat free)
    {
        var pull = byRoute - free;
        agreementM2 = (KeptShare * agreementM2) + (fix - free).Dot(pull);
        differenceM2 = (KeptShare * differenceM2) + pull.Dot(pull);
    }
}
