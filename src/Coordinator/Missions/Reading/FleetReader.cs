using Cinefleet.Coordinator.Missions.Keys;
using Cinefleet.Fleet;
using Cinefleet.Geometry;
using Cinefleet.Targets;

namespace Cinefleet.Coordinator.Missions.Reading;

internal static class FleetReader
{
    private const double RoundingM = 1e-6;
    private const double RoadToleranceM = 0.25;

    public static Margins ReadMargins(Fields mission)
    {
        if (mission.Get(MissionKeys.Margins) is not { } fields)
        {
            return mission.Has(MissionKeys.Margins) ? Margins.None : Margins.Safe;
        }

        var margins = new Margins(
            fields.Get(MarginKeys.Reserve),
            fields.Get(MarginKeys.Separation),
            fields.Get(MarginKeys.Clearance),
            fields.Get(MarginKeys.MinHeight),
            fields.Get(MarginKeys.MaxHeight),
            fields.Get(MarginKeys.TargetDistance),
            fields.Get(MarginKeys.TargetHeight),
            fields.Get(MarginKeys.TakeoffTime),
            fields.Get(MarginKeys.LandingTime),
            fields.Get(MarginKeys.MinClip))
        {
            CourseWidthM = fields.Get(MarginKeys.CourseWidth),
        };
        if (margins.MaxHeightM <= margins.MinHeightM)
        {
            fields.Fail(
                MarginKeys.MaxHeight,
                $"'max_height' ({margins.MaxHeightM} m) must be above 'min_height' ({margins.MinHeightM} m).");
        }

        return margins;
    }

    public static Drone[] InWind(Drone[] drones, Fields? forecast)
    {
        if (forecast is not { IsSound: true })
        {
            return drones;
        }

        var speedMps = forecast.Get(WindKeys.Speed);
        if (Array.Find(drones, drone => drone.SpeedMps <= speedMps) is { } slow)
        {
            forecast.Fail(
                WindKeys.Speed, $"'{slow.Id}' flies {slow.SpeedMps:0.#} m/s, so it could not hold its place in this wind.");
            return drones;
        }

        var wind = Winds.Blowing(speedMps, forecast.Get(WindKeys.From));
        return Array.ConvertAll(drones, drone => drone with { Wind = wind });
    }

    public static Drone[] ReadDrones(Fields[] entries, IdRegistry baseIds, Margins margins)
    {
        IdRegistry.Of("drone", entries, DroneKeys.Id);
        var pads = PadLayout.Lay([.. entries.Select(entry => entry.Find(DroneKeys.Pad))], margins.SeparationM);
        var agility = margins == Margins.None ? Agility.Ideal : Agility.Stock;
        return [.. entries.Select(Read).OfType<Drone>()];

        Drone? Read(Fields fields, int index)
        {
            var baseId = fields.Has(DroneKeys.Base) ? baseIds.Find(fields, DroneKeys.Base) : baseIds.Ids.FirstOrDefault();
            if (!fields.Has(DroneKeys.Base) && baseIds.Ids.Count > 1 && fields.IsSound)
            {
                fields.Fail(DroneKeys.Base, $"Say where it starts. Choose from {Spelling.List(baseIds.Ids)}.");
            }

            if (Array.FindIndex(pads, 0, index, pad => pad.DistanceTo(pads[index]) < margins.SeparationM - RoundingM) is >= 0
                and var near)
            {
                fields.Fail(
                    DroneKeys.Pad,
                    $"This is {pads[near].DistanceTo(pads[index]):0.#} m from the pad on line {entries[near].Line}, "
                        + $"and the separation is {margins.SeparationM} m.");
            }

            return !fields.IsSound || baseId is null ? null : new(
                fields.Get(DroneKeys.Id)!,
                baseId,
                fields.Get(DroneKeys.Speed),
                fields.Get(DroneKeys.Endurance),
                fields.Get(DroneKeys.Charge),
                new(
                    fields.Find(DroneKeys.Acceleration) ?? agility.AccelerationMps2,
                    fields.Find(DroneKeys.Climb) ?? agility.ClimbMps,
                    fields.Find(DroneKeys.Descent) ?? agility.DescentMps),
                pads[index]);
        }
    }

    public static Base? ReadBase(Fields fields, PositionResolver resolver, Drone[] drones)
    {
        var neededM = drones.Select(drone => drone.Pad.Length).DefaultIfEmpty().Max();
        var roundedM = Math.Ceiling(neededM * 10) / 10;
        if (fields.Find(BaseKeys.Radius) < neededM - RoundingM)
        {
            fields.Fail(
                BaseKeys.Radius,
                $"The pads reach {roundedM} m from the centre. Widen the base, or give the drones each a 'pad'.");
        }

        if (TimedRoute.Read(fields, resolver, fields.Find(CourseKeys.Start)) is not { } course)
        {
            return null;
        }

        resolver.CompareWithTerrain(fields, course.Points, isBase: true);
        var path = fields.Get(CourseKeys.Path) is { } typed
            ? typed.Delayed(course.Pace.Milestones[0].T - typed.StartS)
            : new Target("", new(course.Points, 0), course.Pace).ForecastPath().Simplified(RoadToleranceM);
        return new(
            fields.Get(BaseKeys.Id)!,
            path.Points.Length == 1 ? new Trajectory([new(0, path.First)]) : path,
            fields.Get(BaseKeys.SwapTime),
            fields.Find(BaseKeys.Radius) ?? roundedM);
    }
}
