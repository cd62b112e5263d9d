<?xml version="1.0" encoding="UTF-8"?>
<!-- For the Phoebus alarm server. docs/displays.md says what to adapt before importing it. -->
<config name="Tune">
  <component name="Tune monitor">
    <display>
      <title>Operator display</title>
      <details>file:/opt/tune-ioc/ioc/displays/tune.bob?P=TUNE:</details>
    </display>
    <display>
      <title>Expert display</title>
      <details>file:/opt/tune-ioc/ioc/displays/expert.bob?P=TUNE:</details>
    </display>
    <component name="Acquisition">
      <pv name="TUNE:SOURCE_STATE">
        <description>Tune monitor has no data</description>
        <enabled>true</enabled>
        <latching>true</latching>
        <delay>2</delay>
        <guidance>
          <title>What it means</title>
          <details>No samples reach the IOC, or they give no results, so the tunes are INVALID. If the PV is disconnected, the IOC itself is down or out of reach.</details>
        </guidance>
        <guidance>
          <title>What to do</title>
          <details>Read the state and the latest fault at the top of either display. Board absent or Link down: check the board and its driver. No data: check its clock. The IOC resumes by itself. If it is disconnected, run systemctl status tune-ioc on its host.</details>
        </guidance>
      </pv>
      <pv name="TUNE:DROPPED_RECENTLY">
        <description>Tune monitor loses windows</description>
        <enabled>true</enabled>
        <latching>true</latching>
        <delay>20</delay>
        <guidance>
          <title>What it means</title>
          <details>Windows keep being lost: MINOR from 1 in 10 s, MAJOR from 100. The history has gaps there. One short stall is counted, but raises no alarm.</details>
        </guidance>
        <guidance>
          <title>What to do</title>
          <details>On the expert display, see which counter rises. Frames missing or damaged: check the board and its link. Overflows or overruns: the host is too busy.</details>
        </guidance>
      </pv>
      <pv name="TUNE:LOAD_STATE">
        <description>Tune monitor is overloaded</description>
        <enabled>true</enabled>
        <latching>false</latching>
        <delay>5</delay>
        <guidance>
          <title>What it means</title>
          <details>The IOC cannot keep up. MINOR: spectra and the web page pause, but every tune is measured. MAJOR: it drops windows.</details>
        </guidance>
        <guidance>
          <title>What to do</title>
          <details>Stop other work on its host, and close clients that monitor the PVs of every window. If it began with a parameter change, undo that.</details>
        </guidance>
      </pv>
      <pv name="TUNE:ANALYSIS_STATE">
        <description>Tune monitor does not analyse cycles</description>
        <enabled>true</enabled>
        <latching>false</latching>
        <delay>30</delay>
        <guidance>
          <title>What it means</title>
          <details>Cycles are not compared with their references, and stacks, optics and ripple stand still. The tune itself is still measured.</details>
        </guidance>
        <guidance>
          <title>What to do</title>
          <details>Giving way: the host is too busy; stop other work on it. Failed: read the latest fault, and keep the log for a fault report.</details>
        </guidance>
      </pv>
      <pv name="TUNE:CLOCK_STATE">
        <description>Tune monitor's clock stepped</description>
        <enabled>true</enabled>
        <latching>true</latching>
        <guidance>
          <title>What it means</title>
          <details>The clock of the IOC's host was set. Timestamps before or after the step are wrong by its size. After a step back, the archiver drops samples until their times are new again.</details>
        </guidance>
        <guidance>
          <title>What to do</title>
          <details>The latest fault gives the size. Have the host's NTP or PTP service checked.</details>
        </guidance>
      </pv>
    </component>
    <component name="Measurement">
      <pv name="TUNE:X:RANGE_STATE">
        <description>Horizontal tune may be mirrored</description>
        <enabled>true</enabled>
        <latching>false</latching>
        <guidance>
          <title>What it means</title>
          <details>The search range and DESIGN_TUNE are on different sides of the half integer. If the design tune is right, a tune q is shown as 1 - q.</details>
        </guidance>
        <guidance>
          <title>What to do</title>
          <details>Write both ends to X:TUNE_RANGE on the expert display, or correct X:DESIGN_TUNE in the configuration and restart.</details>
        </guidance>
      </pv>
      <pv name="TUNE:Y:RANGE_STATE">
        <description>Vertical tune may be mirrored</description>
        <enabled>true</enabled>
        <latching>false</latching>
        <guidance>
          <title>What it means</title>
          <details>The search range and DESIGN_TUNE are on different sides of the half integer. If the design tune is right, a tune q is shown as 1 - q.</details>
        </guidance>
        <guidance>
          <title>What to do</title>
          <details>Write both ends to Y:TUNE_RANGE on the expert display, or correct Y:DESIGN_TUNE in the configuration and restart.</details>
        </guidance>
      </pv>
      <pv name="TUNE:X:BACKGROUND_STATE">
        <description>Horizontal tune background was dropped or not saved</description>
        <enabled>true</enabled>
        <latching>true</latching>
        <guidance>
          <title>What it means</title>
          <details>Dropped: the saved background was damaged, or is of another band or sample rate. Without one, a spur or a hump in the floor is more easily taken for the tune. Not saved: it will not survive a restart.</details>
        </guidance>
        <guidance>
          <title>What to do</title>
          <details>Read the latest fault. With a beam gate the IOC learns a new one by itself. Otherwise press Learn now on the background display while the ring is empty, or Forget to go on without.</details>
        </guidance>
      </pv>
      <pv name="TUNE:Y:BACKGROUND_STATE">
        <description>Vertical tune background was dropped or not saved</description>
        <enabled>true</enabled>
        <latching>true</latching>
        <guidance>
          <title>What it means</title>
          <details>Dropped: the saved background was damaged, or is of another band or sample rate. Without one, a spur or a hump in the floor is more easily taken for the tune. Not saved: it will not survive a restart.</details>
        </guidance>
        <guidance>
          <title>What to do</title>
          <details>Read the latest fault. With a beam gate the IOC learns a new one by itself. Otherwise press Learn now on the background display while the ring is empty, or Forget to go on without.</details>
        </guidance>
      </pv>
      <pv name="TUNE:X:CYCLE_DEPARTURE">
        <description>Horizontal tune departs from its reference</description>
        <enabled>true</enabled>
        <latching>true</latching>
        <guidance>
          <title>What it means</title>
          <details>In the last cycle the horizontal tune differed from the reference of its kind by more than the limit, and by more than its uncertainty explains.</details>
        </guidance>
        <guidance>
          <title>What to do</title>
          <details>See on the operator display where in the cycle it departs, and check the quadrupoles' programme. If the change was meant, save a new reference on the cycles display.</details>
        </guidance>
      </pv>
      <pv name="TUNE:Y:CYCLE_DEPARTURE">
        <description>Vertical tune departs from its reference</description>
        <enabled>true</enabled>
        <latching>true</latching>
        <guidance>
          <title>What it means</title>
          <details>In the last cycle the vertical tune differed from the reference of its kind by more than the limit, and by more than its uncertainty explains.</details>
        </guidance>
        <guidance>
          <title>What to do</title>
          <details>See on the operator display where in the cycle it departs, and check the quadrupoles' programme. If the change was meant, save a new reference on the cycles display.</details>
        </guidance>
      </pv>
      <pv name="TUNE:X:BLIND_FOR">
        <description>No reliable horizontal tune</description>
        <enabled>true</enabled>
        <latching>false</latching>
        <guidance>
          <title>What it means</title>
          <details>There has been no reliable horizontal tune for 10 s of beam, or a fault such as clipping has lasted that long. Time without beam does not count.</details>
        </guidance>
        <guidance>
          <title>What to do</title>
          <details>Read the reason on the operator display. No sideband: check the pickup and its amplifier. At edge of search range: widen TUNE_MIN and TUNE_MAX. ADC clipped: lower the gain. Interference: raise EXCLUDE_LINES. Bad f0: check the RF reference.</details>
        </guidance>
      </pv>
      <pv name="TUNE:Y:BLIND_FOR">
        <description>No reliable vertical tune</description>
        <enabled>true</enabled>
        <latching>false</latching>
        <guidance>
          <title>What it means</title>
          <details>There has been no reliable vertical tune for 10 s of beam, or a fault such as clipping has lasted that long. Time without beam does not count.</details>
        </guidance>
        <guidance>
          <title>What to do</title>
          <details>Read the reason on the operator display. No sideband: check the pickup and its amplifier. At edge of search range: widen TUNE_MIN and TUNE_MAX. ADC clipped: lower the gain. Interference: raise EXCLUDE_LINES. Bad f0: check the RF reference.</details>
        </guidance>
      </pv>
    </component>
    <component name="IOC">
      <pv name="TUNE:AUTOSAVE_STATE">
        <description>Tune monitor settings are at risk</description>
        <enabled>true</enabled>
        <latching>true</latching>
        <guidance>
          <title>What it means</title>
          <details>MAJOR: changes to settings would be lost at a restart. MINOR: the saved file was damaged, and an earlier one was restored.</details>
        </guidance>
        <guidance>
          <title>What to do</title>
          <details>MAJOR: free disk space in the state directory, or make it writable. MINOR: check the parameters on the expert display.</details>
        </guidance>
      </pv>
      <pv name="TUNE:CAPTURE_STATE">
        <description>Tune monitor cannot save captures</description>
        <enabled>true</enabled>
        <latching>false</latching>
        <guidance>
          <title>What it means</title>
          <details>A capture of raw samples was not saved. The tune measurement is not affected.</details>
        </guidance>
        <guidance>
          <title>What to do</title>
          <details>Quota full: move or delete old captures. Failed: read the latest fault, and check the disk.</details>
        </guidance>
      </pv>
      <pv name="TUNE:FD_FREE">
        <description>Tune monitor is short of file descriptors</description>
        <enabled>true</enabled>
        <latching>false</latching>
        <delay>10</delay>
        <guidance>
          <title>What it means</title>
          <details>The IOC will soon be unable to accept clients or save files.</details>
        </guidance>
        <guidance>
          <title>What to do</title>
          <details>Type casr at its console to find a client that keeps opening connections, and stop that client.</details>
        </guidance>
      </pv>
      <pv name="TUNE:SUSP_TASK_CNT">
        <description>Tune monitor has deadlocked threads</description>
        <enabled>true</enabled>
        <latching>true</latching>
        <guidance>
          <title>What it means</title>
          <details>Part of the IOC has stopped for good.</details>
        </guidance>
        <guidance>
          <title>What to do</title>
          <details>Save the output of jcmd PID Thread.print for a fault report, then restart the IOC.</details>
        </guidance>
      </pv>
    </component>
  </component>
</config>
