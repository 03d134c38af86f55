<?xml version="1.0" encoding="UTF-8"?>
<event parentEventRef="regatta">
  <uuid>START</uuid>
  <plannedStartTime>2026-06-14T10:00:00Z</plannedStartTime>
  <plannedDuration>70</plannedDuration>
  <timezone>Europe/Berlin</timezone>
</event>
