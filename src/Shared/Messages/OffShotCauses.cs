namespace Cinefleet.Messages;

/// <summary>Why a drone is off its shot: one of the <see cref="GuardNames"/>, or <see cref="Pace"/>.</summary>
internal static class OffShotCauses
{
    /// <summary>No guard holds it back, but it cannot fly as briskly as the shot asks.</summary>
    public const string Pace = "pace";

    /// <summary>In words that follow the drone's name and a colon.</summary>
    public static string Describe(string? cause) => "It is off its shot" + cause switch
    {
        GuardNames.Drones => ", to keep away from another drone. Cut away, or move one of the shots.",
        GuardNames.Clearance => ", since the air that it needs is not cleared for it. Cut away until it is back.",
        GuardNames.Targets => ", to keep away from a person. Cut away, or raise the shot.",
        GuardNames.Height => ", to keep clear of the ground or under its ceiling. Cut away, or change the shot's height.",
        GuardNames.Zones => ", to keep out of a zone. Cut away, or film from the other side.",
        Pace => ", since it cannot keep up with its target, a turn or the wind. Cut away, or widen the shot.",
        _ => ". Cut away until it is back.",
    };
}
