using Cinefleet.Coordinator.Missions;
using Cinefleet.Geometry;
using Cinefleet.Terrain;

namespace Cinefleet.Simulator.Chaos;

/// <summary>A bell-shaped ridge, or with a negative height a hollow. Its width and length are standard deviations.</summary>
/// <param name="AxisRad">The way that its crest runs.</param>
internal sealed record Ridge(Flat Centre, double AxisRad, double HeightM, double WidthM, double LengthM)
{
    private readonly Flat axis = Flat.Towards(AxisRad);

    /// <summary>No sum of its curvatures in two directions at right angles is greater.</summary>
    public double CurvaturePerM => Math.Abs(HeightM) * ((1 / (WidthM * WidthM)) + (1 / (LengthM * LengthM)));

    public double HeightAt(Flat place)
    {
        var along = axis.Dot(place - Centre) / LengthM;
        var across = axis.Cross(place - Centre) / WidthM;
        return HeightM * Math.Exp(-((along * along) + (across * across)) / 2);
    }
}

/// <summary>A scenario's true ground, and the faulty map of it that its mission gets.</summary>
/// <param name="Slope">The rise for each metre east and north.</param>
/// <param name="SurveyErrorM">The map's posts are up to this much too high or too low.</param>
internal sealed record Hills(Flat Slope, Ridge[] Ridges, double CellM, double SurveyErrorM)
{
    private const double MappedRoundM = 300;

    /// <summary>The survey's error changes its sign after some 60 m.</summary>
    private const double ErrorRadPerM = 0.05;

    /// <summary>The survey's, and the most that cells and steps of a decimetre can shave off the ridges.</summary>
    public double StatedErrorM =>
        SurveyErrorM + (CellM * CellM / 8 * Ridges.Sum(ridge => ridge.CurvaturePerM)) + TerrainTile.StepM;

    public double HeightAt(Flat place)
    {
        var upM = Slope.Dot(place);
        foreach (var ridge in Ridges)
        {
            upM += ridge.HeightAt(place);
        }

        return upM;
    }

    public TerrainGrid MapFor(Mission mission)
    {
        Enu[] site =
        [
            .. mission.Targets.SelectMany(target => target.Route.Points),
            .. mission.Bases.SelectMany(home => GroundLine.OfBase(home.Path).Points),
        ];
        return TerrainGrid.Of(
            new(site.Min(point => point.East) - MappedRoundM, site.Min(point => point.North) - MappedRoundM),
            new(site.Max(point => point.East) + MappedRoundM, site.Max(point => point.North) + MappedRoundM),
            CellM,
            place =>
                HeightAt(place) + (SurveyErrorM * Math.Cos(ErrorRadPerM * place.East) * Math.Sin(ErrorRadPerM * place.North)),
            StatedErrorM);
    }
}
