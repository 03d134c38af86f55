<!--
  Iot.Device.Bindings holds NMEA values in UnitsNet types. These two constructors list every quantity that UnitsNet knows,
  which puts them all in the native agent. They serve only to parse and print units, and the agent does neither.
  ServiceTests checks that a native agent still reads a receiver: see CINEFLEET_TEST_AGENT there.
-->
<linker>
  <assembly fullname="UnitsNet">
    <type fullname="UnitsNet.UnitsNetSetup">
      <method signature="System.Void .cctor()" body="stub" />
    </type>
    <type fullname="UnitsNet.Quantity">
      <method signature="System.Void .cctor()" body="stub" />
    </type>
  </assembly>
</linker>
