<!--
  Library code that the native compiler cannot see to be unused. It would take up memory, as well as disk.
  A name that an upgrade changes fails the publish. After upgrading Iot.Device.Bindings or .NET, also run
  ServiceTests with CINEFLEET_TEST_AGENT, and `build/benchmark agent`.
-->
<linker>
  <!-- Iot.Device.Bindings holds NMEA values in these types. The two constructors list every quantity, to parse and print units. -->
  <assembly fullname="UnitsNet">
    <type fullname="UnitsNet.UnitsNetSetup">
      <method signature="System.Void .cctor()" body="stub" />
    </type>
    <type fullname="UnitsNet.Quantity">
      <method signature="System.Void .cctor()" body="stub" />
    </type>
  </assembly>
  <!-- A whole HTTP client, only to fetch certificates that a peer left out. A broker must send its intermediate certificates. -->
  <assembly fullname="System.Net.Security">
    <type fullname="System.Net.Http.X509ResourceClient"><method signature="System.Void .cctor()" body="stub" /></type>
  </assembly>
  <assembly fullname="System.Security.Cryptography">
    <type fullname="System.Net.Http.X509ResourceClient"><method signature="System.Void .cctor()" body="stub" /></type>
  </assembly>
</linker>
