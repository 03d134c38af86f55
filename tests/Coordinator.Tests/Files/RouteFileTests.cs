using Cinefleet.Coordinator.Files.Formats;
using Cinefleet.Coordinator.Files.Routes;
using static Cinefleet.Coordinator.Tests.Files.Given;

namespace Cinefleet.Coordinator.Tests.Files;

public sealed class RouteFileTests
{
    private static readonly RoutePoint[] Ride =
        [new(47.001, 8.5, 410, 0), new(47.002, 8.501, 412.5, 30), new(47.003, 8.502, 415, 90)];

    [Theory]
    [InlineData("""
        <gpx version="1.0" xmlns="http://www.topografix.com/GPX/1/0"><trk><trkseg/><trkseg>
        <trkpt lat="47.001" lon="8.5"><ele>410</ele><time>2026-05-17T09:00:00Z</time></trkpt></trkseg><trkseg>
        <trkpt lon="8.501" lat="47.002"><ele>412.5</ele><time>2026-05-17T11:00:30+02:00</time></trkpt>
        <trkpt lat="47.003" lon="8.502"><ele>415</ele><time>2026-05-17T09:01:30.000</time></trkpt></trkseg></trk></gpx>
        """)]
    [InlineData("""

        <?xml version="1.0"?><!DOCTYPE gpx><G:GPX><g:RTE>
        <g:rtept LAT="47,001" LON="8,5"><g:ele>410</g:ele><g:time>2026-05-17T09:00:00Z</g:time></g:rtept>
        <g:rtept lat="47.002" lon="8.501"><g:ele><![CDATA[412]]>.5</g:ele><g:time>2026-05-17T09:00:30Z</g:time></g:rtept>
        <g:rtept lat="47.003" lon="8.502"><g:ele>415</g:ele><g:time>2026-05-17T09:01:30Z</g:time></g:rtept></g:RTE></G:GPX>
        """)]
    [InlineData("""
        <kml><Placemark><gx:MultiTrack><gx:Track>
        <when>2026-05-17T09:00:00Z</when><when>2026-05-17T09:00:10Z</when><when>2026-05-17T09:00:30Z</when>
        <gx:coord>8.5 47.001 410</gx:coord><gx:coord/><gx:coord>8.501 47.002 412.5</gx:coord></gx:Track>
        <gx:Track><when>2026-05-17T09:01:30Z</when><gx:coord>8.502 47.003 415</gx:coord></gx:Track>
        </gx:MultiTrack></Placemark></kml>
        """)]
    [InlineData("""
        {"type": "Feature",
         "properties": {"coordTimes": [["2026-05-17T09:00:00Z"], ["2026-05-17T09:00:30Z", "2026-05-17T09:01:30Z"]]},
         "geometry": {"type": "MultiLineString",
          "coordinates": [[[8.5, 47.001, 410]], [[8.501, 47.002, 412.5], [8.502, 47.003, 415]]]}}
        """)]
    [InlineData("""
        [{"type": "Feature", "properties": {"time": 1779008400000},
          "geometry": {"type": "Point", "coordinates": [8.5, 47.001, 410]}},
         {"type": "Feature", "properties": {"time": 1779008490000},
          "geometry": {"type": "Point", "coordinates": [8.502, 47.003, 415]}},
         {"type": "Feature", "properties": {"time": 1779008430000, "ele": 412.5},
          "geometry": {"type": "Point", "coordinates": [8.501, 47.002]}}]
        """)]
    [InlineData("lat,lon,ele,time\n47.001,8.5,410,0\n47.002,8.501,412.5,30\n47.003,8.502,415,90")]
    [InlineData(
        "sep=;\nStage 1; by lat and lon\n;;\nZeit;Länge;Breite;Höhe (m)\n0:00;8,5;47,001;410\n0:30;8,501;47,002;412,5\n\n"
            + "1m30s;8,502;47,003;415\n;;;\nTotal;;;")]
    [InlineData(
        "\"Latitude\",\"Longitude\",\"Altitude\",\"Time (min)\"\n\"47,001\",\"8,5\",410,0\n"
            + "\"47,002\",\"8,501\",\"412,5\",\"0,5\"\n\"47,003\",\"8,502\",415 m,1.5")]
    [InlineData(
        "X\tY\tZ\tDate\tTime\n8.5\t47.001\t410\t03/04/2026\t23:59:30\n8.501\t47.002\t412.5\t04/04/2026\t00:00:00\n"
            + "8.502\t47.003\t415\t04/04/2026\t00:01:00")]
    [InlineData(
        "lat,lng,alt,timestamp\n47.001,8.5,410,4/3/26 11:59:30 PM\n47.002,8.501,412.5,4/4/26 12:00:00 AM\n"
            + "47.003,8.502,415,4/4/26 12:01 AM")]
    [InlineData(
        "note,gpsLat,gpsLon,ele,time\n\"a, \"\"b\"\"\nc\",47.001 N,8°30'E,410,23:59:30\n,47.002,8.501,412.5,0:00:00\n"
            + ",47.003,8.502,415,0:01:00")]
    [InlineData(
        "lat   lon  ele time\n47.001 8.5   410 46159.375\n47.002 8.501 412.5 46159.37534722222\n"
            + "47.003 8.502 415 46159.37604166667")]
    public void OneRideInAnyFormat_GivesTheSamePoints(string text) =>
        Assert.Equal(
            Ride, RouteFile.Read(File(text)).Points.Select(point => point with { TimeS = Math.Round(point.TimeS!.Value, 3) }));

    [Theory]
    [InlineData(
        "<kml><Placemark><LineString><coordinates>8.5, 47.001, 0\n\t8.502 ,47.003</coordinates></LineString></Placemark></kml>")]
    [InlineData(
        "<kml><Placemark><LineString><altitudeMode>relativeToGround</altitudeMode>"
            + "<coordinates>8.5,47.001,30 8.502,47.003,30</coordinates></LineString></Placemark></kml>")]
    [InlineData("""{"type": "LineString", "coordinates": [[8.5, 47.001], [8.502, 47.003]]}""")]
    [InlineData("47,001;8,5\n47,003;8,502")]
    public void DrawnLine_HasNoTimesAndNoElevation(string text) =>
        Assert.Equal([new(47.001, 8.5), new(47.003, 8.502)], RouteFile.Read(File(text)).Points);

    [Theory]
    [InlineData("lat,lon,Elevation (ft)\n47.001,8.5,1000\n47.003,8.502,1000", 304.8)]
    [InlineData("lat,lon,ele\n47.001,8.5,\"1,410\"\n47.003,8.502,990", 1410)]
    [InlineData("lat;lon;ele\n47,001;8,5;1.410\n47,003;8,502;990", 1410)]
    [InlineData("lat;lon;ele\n47,001;8,5;1,410\n47,003;8,502;2", 1.41)]
    [InlineData("name,lat,lon,ele\na,47.001,8.5,1.410\nb,47.003,8.502,2\nTotal,94.004,17.002,3.41", 1.41)]
    public void ElevationAsASpreadsheetShowsIt_BecomesMetres(string text, double amslM) =>
        Assert.Equal(amslM, RouteFile.Read(File(text)).Start.AmslM, 6);

    [Fact]
    public void GarminRoute_FollowsTheRoadBetweenItsTurns()
    {
        var route = RouteFile.Read(File("""
            <gpx><rte><rtept lat="47.001" lon="8.5"><extensions><gpxx:RoutePointExtension><gpxx:rpt lat="47.002" lon="8.51"/>
            </gpxx:RoutePointExtension></extensions></rtept><rtept lat="47.003" lon="8.5"/></rte></gpx>
            """));

        Assert.Equal([8.5, 8.51, 8.5], route.Points.Select(point => point.LonDeg));
    }

    [Theory]
    [InlineData(null, 4, 0)]
    [InlineData("WARM-UP", 2, 5000)]
    [InlineData("3", 2, 500)]
    [InlineData("all", 6, 5000)]
    public void SeveralTracks_GiveTheLongestRunThatMeetsOrTheOneAskedFor(string? track, int points, double startEast)
    {
        var route =
            RouteFile.Read(File(Kml(Line("warm-up", 5000, 5700), Line("first", 0, 500), Line("second", 500, 1000))), track);

        Assert.Equal(points, route.Points.Length);
        Assert.Equal(startEast, Frame.ToLocal(route.Start).East, 2);
        Assert.Contains(route.Remarks, remark => remark.Contains("3 tracks") && remark.Contains("1 'warm-up'"));
    }

    [Fact]
    public void TwoCircuitsFromOneStart_AreNotJoined()
    {
        string Lap(double side) => Placemark("lap", $"<LineString>{Coordinates([.. Square(0, 0, side), At(0, 0)])}</LineString>");

        Assert.Equal(5, RouteFile.Read(File(Kml(Lap(300), Lap(900)))).Points.Length);
    }

    [Fact]
    public void FaultyFixes_AreMendedAndReported()
    {
        var rows = Enumerable.Range(0, 12).Select(i => i switch
        {
            3 => "0,0,400,3",
            5 => $"{At(50, 900).LatDeg},{At(50, 900).LonDeg},400,5",
            _ => $"{At(10 * i, 0).LatDeg},{At(10 * i, 0).LonDeg},{(i == 7 ? "" : 400 + i)},{(i == 9 ? 99999 : i)}",
        });

        var route = RouteFile.Read(File("lat,lon,ele,time\n" + string.Join('\n', rows)));

        Assert.Equal([0, 1, 2, 4, 6, 7, 8, 9, 10, 11], route.Points.Select(point => Math.Round(point.TimeS!.Value, 2)));
        Assert.All(route.Points, point => Assert.Equal(400 + point.TimeS!.Value, point.AmslM!.Value, 2));
        Assert.Contains("given: dropped 2 stray points.", route.Remarks);
    }

    [Fact]
    public void OneTimeOnEveryPoint_CountsAsUntimed() =>
        Assert.False(RouteFile.Read(File("lat,lon,time\n47.001,8.5,2026-05-17\n47.003,8.502,2026-05-17")).IsTimed);

    [Theory]
    [InlineData("", "given: the file is empty.")]
    [InlineData("<gpx><wpt lat='47' lon='8'/></gpx>", "no route in it, only 1 waypoint")]
    [InlineData(
        "<gpx><trk><trkseg><trkpt lat='47' lon='8'/><trkpt lat='47' lon='8'/></trkseg></trk></gpx>",
        "never leaves its first point")]
    [InlineData(
        "<gpx>\n<rte><rtept lat='149.1' lon='-35.3'/></rte></gpx>",
        "given:2: latitude 149.1 is beyond 90 degrees. Are latitude and longitude swapped?")]
    [InlineData("<gpx><rte><rtept lat='47' lon='8'>\n<time>noon</time></rtept></rte></gpx>", "given:2: <time> is 'noon'")]
    [InlineData("<gpx><rte>\n<rtept lat='47'", "given:2: not well-formed XML")]
    [InlineData("<TrainingCenterDatabase/>", "where GPX or KML is needed")]
    [InlineData(
        "<kml><Placemark><LineString><coordinates>8,5,47,1,0</coordinates></LineString></Placemark></kml>",
        "with decimal points")]
    [InlineData("lat,lon\n47,001,8,5\n47,002,8,6", "given:2: 4 values under 2 headings")]
    [InlineData("lat,lon\n47.001,8.5\n47.0x2,8.6", "given:3: the latitude is '47.0x2'")]
    [InlineData("lat,lon\n# From the club\n47.001,8.5\n#DIV/0!,8.6", "given:4: the latitude is '#DIV/0!'")]
    [InlineData("lat,lon\n47.001,8.5\n#N/A,8.6", "given:3: the latitude is '#N/A'")]
    [InlineData("lat,lon,time\n47.001,8.5,0\n47.002,8.6,later", "given:3: 'later' is not a time")]
    [InlineData("x,y\n2683000,1248000\n2683100,1248100", "WGS84 degrees")]
    [InlineData("lat,lon\n", "no positions under")]
    [InlineData("rider,club\nAna,Seville", "headings such as 'latitude'")]
    [InlineData(
        """{"type": "LineString", "crs": {"properties": {"name": "EPSG:2056"}}, "coordinates": []}""", "Export it as WGS84")]
    public void FaultyFile_IsRefusedWithPlaceAndCause(string text, string expected) =>
        Assert.Contains(expected, Refusal(() => RouteFile.Read(File(text))));

    [Fact]
    public void SwappedColumns_GetAHint() =>
        Assert.Contains(
            "look swapped", Refusal(() => RouteFile.Read(File("lat,lon\n8.001,47.001\n8.002,47.002")).ToLocal(Frame)));

    [Theory]
    [InlineData("garmin-connect-cycling.gpx", null, 931, 5769, 46.079871179535985, 2469.0)]
    [InlineData("route-no-time.gpx", null, 55, 6683, 45.2787641494, null)]
    public void PublicGpx_GivesItsListedContents(
        string name, string? track, int points, int lengthM, double firstLat, double? seconds)
    {
        var route = RouteFile.Read(Shared($"gpx/{name}"), track);

        Assert.Equal((points, firstLat, seconds), (route.Points.Length, route.Start.LatDeg, route.Points[^1].TimeS));
        Assert.Equal(lengthM, route.Points.Zip(route.Points.Skip(1), RoutePoint.DistanceM).Sum(), 0.6);
    }

    [Fact]
    public void PublicGpxOfSeveralTracks_IsReadWhole()
    {
        var route = RouteFile.Read(Shared("gpx/gpsbabel-multi-track.gpx"), "all");

        Assert.Equal(45.380600095, route.Start.LatDeg);
        Assert.Contains(route.Remarks, remark => remark.Contains("3 tracks with 871 points and 14897 m in all"));
        Assert.Contains(route.Remarks, remark => remark.Contains("skipped empty lines (1"));
    }

    [Fact]
    public void PublicGpxOfOneWaypoint_IsRefused() =>
        Assert.Contains("no route in it, only 1 waypoint", Refusal(() => RouteFile.Read(Shared("gpx/bom-waypoint-only.gpx"))));

    private static string Line(string name, double fromEast, double toEast) =>
        Placemark(name, $"<LineString>{Coordinates([At(fromEast, 0), At(toEast, 0)])}</LineString>");
}
