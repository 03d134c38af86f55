<?xml version="1.0" encoding="UTF-8"?>
<!-- A made-up mission in the format of MULTIDRONE's Director. The last action has no duration, and runs to the event's end. -->
<mission eventRef="START">
  <uuid>regatta</uuid>
  <name>Regatta start</name>
  <role>main</role>
  <targetTypes><targetType><name>TARGET_BOAT</name></targetType></targetTypes>
  <shootingActionSequences>
    <shootingActionSequence>
      <role>main</role>
      <shootingActions>
        <shootingAction>
          <duration>30</duration>
          <RTTrajectory>
            <RTTrajectoryPoint><x>0</x><y>0</y></RTTrajectoryPoint>
            <RTTrajectoryPoint><x>60</x><y>0</y></RTTrajectoryPoint>
          </RTTrajectory>
          <originOfFormation><x>0</x><y>0</y></originOfFormation>
          <shootingRoles>
            <shootingRole>
              <name>ESTABLISH</name>
              <framingTypeName>FRAMING_TYPE_LS</framingTypeName>
              <params>{"x_s": {"value": -35}, "x_e": {"value": -15}, "z_s": {"value": 25}, "z_e": {"value": 10}}</params>
              <targetIdentifier><name>GPS</name></targetIdentifier>
              <targetIdentifierParams>{"ID": 1, "rt_mode": 2}</targetIdentifierParams>
            </shootingRole>
          </shootingRoles>
        </shootingAction>
        <shootingAction>
          <duration>40</duration>
          <RTTrajectory>
            <RTTrajectoryPoint><x>60</x><y>0</y></RTTrajectoryPoint>
            <RTTrajectoryPoint><x>140</x><y>0</y></RTTrajectoryPoint>
          </RTTrajectory>
          <originOfFormation><x>60</x><y>0</y></originOfFormation>
          <shootingRoles>
            <shootingRole>
              <name>CHASE</name>
              <framingTypeName>FRAMING_TYPE_MS</framingTypeName>
              <params>{"x_s": {"value": -15}, "x_e": {"value": -15}, "z_0": {"value": 10}}</params>
              <targetIdentifier><name>GPS</name></targetIdentifier>
              <targetIdentifierParams>{"ID": 1, "rt_mode": 2}</targetIdentifierParams>
            </shootingRole>
          </shootingRoles>
        </shootingAction>
      </shootingActions>
    </shootingActionSequence>
    <shootingActionSequence>
      <role>main</role>
      <shootingActions>
        <shootingAction>
          <RTTrajectory>
            <RTTrajectoryPoint><x>0</x><y>0</y></RTTrajectoryPoint>
            <RTTrajectoryPoint><x>140</x><y>0</y></RTTrajectoryPoint>
          </RTTrajectory>
          <originOfFormation><x>0</x><y>0</y></originOfFormation>
          <shootingRoles>
            <shootingRole>
              <name>LATERAL</name>
              <framingTypeName>FRAMING_TYPE_MS</framingTypeName>
              <params>{"y_0": {"value": 20}, "z_0": {"value": 8}}</params>
              <targetIdentifier><name>GPS</name></targetIdentifier>
              <targetIdentifierParams>{"ID": 1, "rt_mode": 2}</targetIdentifierParams>
            </shootingRole>
          </shootingRoles>
        </shootingAction>
      </shootingActions>
    </shootingActionSequence>
  </shootingActionSequences>
</mission>
