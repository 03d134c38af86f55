using Cinefleet.Agent.Mavlink.Codec;

namespace Cinefleet.Agent.Mavlink;

/// <summary>Keeps messages coming at their rates. Each is asked for again when it stays away or slows down.</summary>
internal sealed class MessageStreams(Action<MavCommandRequest> ask)
{
    private const double AskAgainAfterS = 3;

    /// <summary>A message is late after two of its periods and this.</summary>
    private const double JitterS = 0.12;

    /// <summary>One late message is only a gap in the link.</summary>
    private const int LateToBeSlow = 2;

    private readonly List<MessageStream> streams = [];

    public void Subscribe(MessageId id, double rateHz) => streams.Add(new(id, 1 / rateHz));

    public void Tick(double nowS)
    {
        foreach (var stream in streams)
        {
            if (nowS >= stream.AskS)
            {
                stream.AskS = nowS + AskAgainAfterS + stream.PeriodS;
                ask(new(MavCommand.SetMessageInterval, (float)stream.Id, (float)(stream.PeriodS * 1e6)));
            }
        }
    }

    public void Heard(double nowS, MessageId id)
    {
        foreach (var stream in streams)
        {
            if (stream.Id == id && stream.Granted)
            {
                stream.Heard(nowS);
            }
        }
    }

    public void Answered(double nowS, MavCommandRequest request, MavResult? result)
    {
        foreach (var stream in streams)
        {
            if (request.Command == MavCommand.SetMessageInterval && request.P1 == (float)stream.Id && result is not null)
            {
                stream.Grant(nowS);
            }
        }
    }

    public void Restarted(double nowS) => streams.ForEach(stream => stream.Revoke(nowS));

    private sealed class MessageStream(MessageId id, double periodS)
    {
        private double heardS;
        private int lateInARow;

        public MessageId Id => id;

        public double PeriodS => periodS;

        /// <summary>Until then, its arrival proves nothing: it may be coming at some other rate.</summary>
        public bool Granted { get; private set; }

        public double AskS { get; set; } = double.NegativeInfinity;

        public void Grant(double nowS)
        {
            Granted = true;
            heardS = nowS;
            lateInARow = 0;
        }

        public void Revoke(double nowS)
        {
            Granted = false;
            AskS = nowS;
        }

        public void Heard(double nowS)
        {
            lateInARow = nowS - heardS > (2 * periodS) + JitterS ? lateInARow + 1 : 0;
            heardS = nowS;
            AskS = nowS + AskAgainAfterS + periodS;
            if (lateInARow >= LateToBeSlow)
            {
                Revoke(nowS);
            }
        }
    }
}
