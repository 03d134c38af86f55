<!--
  Library code that the native compiler cannot see to be unused. It would be over a third of the agent, on disk and in memory.
  A name that an upgrade changes fails the publish. After upgrading either package, also run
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
  <!-- The asynchronous twin of each converter, compiled again for each type. Messages and state are packed whole, in memory. -->
  <assembly fullname="Nerdbank.MessagePack">
    <!-- Keyed hashing for dictionaries and sets, of which no message has any. -->
    <type fullname="Nerdbank.MessagePack.SecureComparerProvider"><method signature="System.Void .cctor()" body="stub" /></type>
    <type fullname="Nerdbank.MessagePack.Converters.ArrayConverter`1/&lt;ReadAsync&gt;d__7"><method signature="System.Void MoveNext()" body="remove" /></type>
    <type fullname="Nerdbank.MessagePack.Converters.ArrayConverter`1/&lt;WriteAsync&gt;d__6"><method signature="System.Void MoveNext()" body="remove" /></type>
    <type fullname="Nerdbank.MessagePack.Converters.EnumerableConverter`2/&lt;WriteAsync&gt;d__8"><method signature="System.Void MoveNext()" body="remove" /></type>
    <type fullname="Nerdbank.MessagePack.Converters.MutableEnumerableConverter`2/&lt;DeserializeIntoAsync&gt;d__9`1"><method signature="System.Void MoveNext()" body="remove" /></type>
    <type fullname="Nerdbank.MessagePack.Converters.MutableEnumerableConverter`2/&lt;ReadAsync&gt;d__5"><method signature="System.Void MoveNext()" body="remove" /></type>
    <type fullname="Nerdbank.MessagePack.Converters.ObjectArrayConverter`1/&lt;&lt;WriteAsync&gt;g__WriteAsArrayAsync|25_1&gt;d"><method signature="System.Void MoveNext()" body="remove" /></type>
    <type fullname="Nerdbank.MessagePack.Converters.ObjectArrayConverter`1/&lt;&lt;WriteAsync&gt;g__WriteAsMapAsync|25_0&gt;d"><method signature="System.Void MoveNext()" body="remove" /></type>
    <type fullname="Nerdbank.MessagePack.Converters.ObjectArrayConverter`1/&lt;ReadAsync&gt;d__26"><method signature="System.Void MoveNext()" body="remove" /></type>
    <type fullname="Nerdbank.MessagePack.Converters.ObjectArrayConverter`1/&lt;WriteAsync&gt;d__25"><method signature="System.Void MoveNext()" body="remove" /></type>
    <type fullname="Nerdbank.MessagePack.Converters.ObjectArrayWithNonDefaultCtorConverter`2/&lt;ReadAsync&gt;d__9"><method signature="System.Void MoveNext()" body="remove" /></type>
    <type fullname="Nerdbank.MessagePack.Converters.ObjectMapConverter`1/&lt;ReadAsync&gt;d__18"><method signature="System.Void MoveNext()" body="remove" /></type>
    <type fullname="Nerdbank.MessagePack.Converters.ObjectMapConverter`1/&lt;WriteAsync&gt;d__16"><method signature="System.Void MoveNext()" body="remove" /></type>
    <type fullname="Nerdbank.MessagePack.Converters.ObjectMapWithNonDefaultCtorConverter`2/&lt;ReadAsync&gt;d__7"><method signature="System.Void MoveNext()" body="remove" /></type>
    <type fullname="Nerdbank.MessagePack.Converters.OptionalConverter`2/&lt;ReadAsync&gt;d__10"><method signature="System.Void MoveNext()" body="remove" /></type>
    <type fullname="Nerdbank.MessagePack.Converters.SpanEnumerableConverter`2/&lt;ReadAsync&gt;d__4"><method signature="System.Void MoveNext()" body="remove" /></type>
    <type fullname="Nerdbank.MessagePack.Converters.StringConverter/&lt;ReadAsync&gt;d__4"><method signature="System.Void MoveNext()" body="remove" /></type>
    <type fullname="Nerdbank.MessagePack.Converters.UnionConverter`1/&lt;ReadAsync&gt;d__10"><method signature="System.Void MoveNext()" body="remove" /></type>
    <type fullname="Nerdbank.MessagePack.MessagePackConverter`1/&lt;ReadAsync&gt;d__7"><method signature="System.Void MoveNext()" body="remove" /></type>
    <type fullname="Nerdbank.MessagePack.MessagePackConverter`1/&lt;ReadObjectAsync&gt;d__16"><method signature="System.Void MoveNext()" body="remove" /></type>
    <type fullname="Nerdbank.MessagePack.StandardVisitor/&lt;&gt;c__DisplayClass13_1`2/&lt;&lt;VisitProperty&gt;b__7&gt;d"><method signature="System.Void MoveNext()" body="remove" /></type>
    <type fullname="Nerdbank.MessagePack.StandardVisitor/&lt;&gt;c__DisplayClass13_3`2/&lt;&lt;VisitProperty&gt;b__13&gt;d"><method signature="System.Void MoveNext()" body="remove" /></type>
    <type fullname="Nerdbank.MessagePack.StandardVisitor/&lt;&gt;c__DisplayClass13_4`2/&lt;&lt;VisitProperty&gt;b__16&gt;d"><method signature="System.Void MoveNext()" body="remove" /></type>
    <type fullname="Nerdbank.MessagePack.StandardVisitor/&lt;&gt;c__DisplayClass15_0`2/&lt;&lt;VisitParameter&gt;b__3&gt;d"><method signature="System.Void MoveNext()" body="remove" /></type>
    <type fullname="Nerdbank.MessagePack.StandardVisitor/&lt;&gt;c__DisplayClass15_0`2/&lt;&lt;VisitParameter&gt;b__5&gt;d"><method signature="System.Void MoveNext()" body="remove" /></type>
  </assembly>
</linker>
