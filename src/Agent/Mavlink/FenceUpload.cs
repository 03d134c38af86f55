using Cinefleet.Agent.Autopilot;
using Cinefleet.Agent.Mavlink.Codec;
using Cinefleet.Agent.Mavlink.Fencing;
using Cinefleet.Agent.Mavlink.Parameters;
using Cinefleet.Messages;

namespace Cinefleet.Agent.Mavlink;

/// <summary>
/// Gives the autopilot the zones as a second line of defence. The agent's own envelope is the first, so a failure only warns.
/// The fence changes only on the ground: a zone that came down on a flying aircraft would take it from the agent.
/// </summary>
internal sealed class FenceUpload(VehicleLink link, ParameterValues parameters, Navigation navigation, bool wanted)
    : IVehicleProtocol
{
    // What ArduCopter has on common boards. It is halved if the autopilot says that it has less.
    private const int UsualStorageBytes = 560;
    private const int LeastStorageBytes = 48;
    private const double SilenceS = 3;
    private const double RetryAfterS = 15;
    private const int MostTries = 3;
    private const float PolygonsOnly = 4;

    private Site? briefed;
    private Site? site;
    private FencePlan plan = new([], 0, []);
    private int storageBytes = UsualStorageBytes;
    private UploadStage stage = UploadStage.Done;
    private double dueS;
    private int tries;
    private bool sentLast;
    private string? trouble;

    private enum UploadStage { Waiting, Sending, Enabling, Done }

    // A sortie's height is nothing to the fence, and must not make it be planned again.
    public void Prepare(Site place) => briefed = place with { HighestM = 0 };

    public PreflightCheck Check()
    {
        var omitted = plan.Omissions.Length == 0
            ? ""
            : $". Guarded in full by the agent alone are those {string.Join("; ", plan.Omissions)}";
        var (grade, text) = (stage, plan.ShapeCount) switch
        {
            _ when !wanted => (Grade.Pass, "The autopilot's fence is left to the crew"),
            _ when briefed != site => (Grade.Warning, "The zones will be uploaded once the aircraft is disarmed"),
            (not UploadStage.Done, _) => (Grade.Warning, trouble ?? "Uploading the zones"),
            (_, 0) => (Grade.Pass, $"No zones to upload{omitted}"),
            _ when parameters[CopterParameters.FenceAction] == 0 =>
                (Grade.Warning, $"FENCE_ACTION is 0: the autopilot only reports a breach{omitted}"),
            (_, var count) => (Grade.Pass, $"The autopilot guards {count} {(count == 1 ? "outline" : "outlines")}{omitted}"),
        };
        return new("fence", grade, text);
    }

    public void Tick()
    {
        if (wanted && !link.Armed && briefed is not null && briefed != site)
        {
            Plan(briefed);
        }

        // Switched on before there is a position, the fence would add a pre-arm complaint to every boot.
        if (stage == UploadStage.Enabling && link.NowS >= dueS && navigation.Estimate is not null)
        {
            // Without the mask this would also switch on the circle round home and the ceiling.
            link.Ask(new(MavCommand.EnableFence, 1, PolygonsOnly));
        }
        else if (stage == UploadStage.Sending && link.NowS >= dueS && tries >= MostTries)
        {
            Fail(UploadStage.Waiting, "The autopilot did not answer the fence upload");
        }
        else if (stage is UploadStage.Waiting or UploadStage.Sending && link.NowS >= dueS)
        {
            stage = UploadStage.Sending;
            dueS = link.NowS + SilenceS;
            sentLast = plan.Items.Length == 0;
            tries++;
            link.Writer.Send(
                new MissionCount((ushort)plan.Items.Length, link.Writer.System, Components.Autopilot, MissionType.Fence));
        }
    }

    public void Receive(MavlinkFrame frame)
    {
        if (stage != UploadStage.Sending || frame.Component != Components.Autopilot)
        {
            return;
        }

        if (frame.Id is MessageId.MissionRequest or MessageId.MissionRequestInt
            && frame.Read<MissionRequest>() is { Type: MissionType.Fence } request
            && link.IsForUs(request.TargetSystem, request.TargetComponent)
            && request.Sequence < plan.Items.Length)
        {
            var item = plan.Items[request.Sequence];
            dueS = link.NowS + SilenceS;
            sentLast = sentLast || request.Sequence == plan.Items.Length - 1;
            link.Writer.Send(new MissionItemInt(
                item.Value, 0, 0, 0, item.LatE7, item.LonE7, 0, request.Sequence, item.Kind,
                link.Writer.System, Components.Autopilot, CoordinateFrame.Global, 0, 0, MissionType.Fence));
        }
        else if (frame.Id == MessageId.MissionAck && frame.Read<MissionAck>() is { Type: MissionType.Fence } ack
            && link.IsForUs(ack.TargetSystem, ack.TargetComponent))
        {
            Finish(ack.Result);
        }
    }

    public void Answered(MavCommandRequest request, MavResult? result)
    {
        if (request.Command != MavCommand.EnableFence || stage != UploadStage.Enabling)
        {
            return;
        }

        if (result == MavResult.Accepted)
        {
            stage = UploadStage.Done;
        }
        else
        {
            Fail(
                UploadStage.Enabling,
                "The autopilot holds the zones, but did not switch its fence on. FENCE_TYPE must include polygons (4)");
        }
    }

    public void Restarted()
    {
        if (plan.Items.Length > 0)
        {
            Begin();
        }
    }

    private void Plan(Site place)
    {
        var earlier = plan;
        site = place;
        plan = FencePlan.For(place, storageBytes);

        // So a mission without zones leaves the crew's own fence alone.
        if (!plan.Items.AsSpan().SequenceEqual(earlier.Items))
        {
            Begin();
        }
    }

    private void Begin()
    {
        stage = UploadStage.Waiting;
        dueS = double.NegativeInfinity;
        tries = 0;
        trouble = null;
    }

    private void Fail(UploadStage resumeAt, string why)
    {
        stage = resumeAt;
        dueS = link.NowS + RetryAfterS;
        tries = 0;
        trouble = why;
    }

    private void Finish(MissionResult result)
    {
        switch (result)
        {
            case MissionResult.Accepted when sentLast:
                stage = plan.Items.Length == 0 ? UploadStage.Done : UploadStage.Enabling;
                dueS = link.NowS;
                break;
            case MissionResult.Accepted or MissionResult.InvalidSequence or MissionResult.Cancelled:
                // These answer a repeated item or an earlier attempt. The upload goes on.
                break;
            case MissionResult.NoSpace or MissionResult.Error when storageBytes > LeastStorageBytes && site is not null
                && FencePlan.For(site, Math.Max(LeastStorageBytes, storageBytes / 2)) is var smaller
                && (result == MissionResult.NoSpace || smaller.Items.Length < plan.Items.Length):
                plan = smaller;
                storageBytes = Math.Max(LeastStorageBytes, storageBytes / 2);
                Begin();
                break;
            default:
                Fail(UploadStage.Waiting, $"The autopilot refused the fence ({result})");
                break;
        }
    }
}
