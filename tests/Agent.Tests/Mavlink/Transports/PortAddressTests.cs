using Cinefleet.Agent.Mavlink.Transports;

namespace Cinefleet.Agent.Tests.Mavlink.Transports;

public sealed class PortAddressTests
{
    [Theory]
    [InlineData("serial:/dev/ttyAMA0:57600", "Serial /dev/ttyAMA0 57600")]
    [InlineData("serial:///dev/ttyUSB0:115200", "Serial /dev/ttyUSB0 115200")]
    [InlineData("/dev/ttyACM0,115200", "Serial /dev/ttyACM0 115200")]
    [InlineData("/dev/serial0", "Serial /dev/serial0 921600")]
    [InlineData(
        "/dev/serial/by-path/pci-0000:00:14.0-usb-0:2:1.0", "Serial /dev/serial/by-path/pci-0000:00:14.0-usb-0:2:1.0 921600")]
    [InlineData("udp://:14550", "UdpListen 127.0.0.1 14550")]
    [InlineData("udpin:0.0.0.0:14550", "UdpListen 0.0.0.0 14550")]
    [InlineData("udpout:[::1]:14555", "UdpConnect ::1 14555")]
    [InlineData("TCP:localhost:5760", "Tcp localhost 5760")]
    public void TheSpellingsOfOtherTools_AreUnderstood(string text, string expected)
    {
        var (kind, place, number) = PortAddress.Parse(text);

        Assert.Equal(expected, $"{kind} {place} {number}");
    }

    [Theory]
    [InlineData("", "no kind")]
    [InlineData("can:0", "'can' is not a kind")]
    [InlineData("tcp:localhost", "needs a port")]
    [InlineData("tcp:localhost:70000", "needs a port")]
    [InlineData("tcp::5760", "needs a host")]
    [InlineData("serial:", "names no device")]
    [InlineData("serial:/dev/ttyS0:fast", "not a number")]
    [InlineData("serial:/dev/ttyS0:57", "below 1200")]
    public void AWrongAddress_SaysWhy(string text, string why) =>
        Assert.Contains(why, Assert.Throws<BadInputException>(() => PortAddress.Parse(text)).Message);
}
