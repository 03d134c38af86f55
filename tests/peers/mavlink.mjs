// Reads a MAVLink stream on standard input with node-mavlink. For each frame it prints one JSON line: the fields as it
// understands them, and the same message as it would send it. The argument is a signing passphrase.
import mavlink from "node-mavlink";

const { MavLinkPacketParser, MavLinkPacketSignature, MavLinkPacketSplitter, MavLinkProtocolV1, MavLinkProtocolV2 } = mavlink;
const registry = {
  ...mavlink.minimal.REGISTRY,
  ...mavlink.standard.REGISTRY,
  ...mavlink.common.REGISTRY,
  ...mavlink.ardupilotmega.REGISTRY,
};
const key = MavLinkPacketSignature.key(process.argv[2]);
let sentMs = Date.UTC(2027, 0, 1);

const numbers = (value) =>
  typeof value === "string" ? [...value].map((letter) => letter.charCodeAt(0)) : [value].flat().map(Number);

for await (const packet of process.stdin.pipe(new MavLinkPacketSplitter()).pipe(new MavLinkPacketParser())) {
  const kind = registry[packet.header.msgid];
  const message = packet.protocol.data(packet.payload, kind);
  const { sysid, compid, seq } = packet.header;
  const signer = new MavLinkProtocolV2(sysid, compid, MavLinkProtocolV2.IFLAG_SIGNED);
  console.log(
    JSON.stringify({
      source: `${sysid}/${compid}`,
      trusted: packet.signature?.matches(key) ?? false,
      fields: Object.fromEntries(kind.FIELDS.map((field) => [field.source, numbers(message[field.name])])),
      v1: kind.MSG_ID < 256 ? new MavLinkProtocolV1(sysid, compid).serialize(message, seq).toString("hex") : null,
      v2: new MavLinkProtocolV2(sysid, compid).serialize(message, seq).toString("hex"),
      signed: signer.sign(signer.serialize(message, seq), 3, key, sentMs++).toString("hex"),
    }),
  );
}
