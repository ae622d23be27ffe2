namespace Assay.Tools.Bench;

/// <summary>One line of the results: a ratio to a peer, beside its target.</summary>
internal sealed record Row(string Work, string Ours, string Peer, string Result, string Target, bool IsMet)
{
    public static Row Faster(string work, string peerName, (Measurement Ours, Measurement Peer) runs, double times, double? megabytes = null)
    {
        double ratio = runs.Peer.Seconds / runs.Ours.Seconds;
        return Make(work, peerName, runs, $"{ratio:0.0}× faster", times == 1 ? "no slower" : $"{times}× faster", ratio >= times, megabytes);
    }

    public static Row Within(string work, string peerName, (Measurement Ours, Measurement Peer) runs, double times, double? megabytes = null)
    {
        double ratio = runs.Ours.Seconds / runs.Peer.Seconds;
        return Make(work, peerName, runs, $"{ratio:0.0}× its time", $"at most {times}×", ratio <= times, megabytes);
    }

    public override string ToString() => $"| {Work} | {Ours} | {Peer} | {Result} | {Target} | {(IsMet ? "met" : "MISSED")} |";

    private static Row Make(string work, string peerName, (Measurement Ours, Measurement Peer) runs, string result, string target, bool isMet, double? megabytes) =>
        new(work, runs.Ours.ToString(), $"{peerName}: {runs.Peer}", result, target + (megabytes is null ? "" : $", under {megabytes} MB"), isMet && !(runs.Ours.Megabytes >= megabytes));
}
