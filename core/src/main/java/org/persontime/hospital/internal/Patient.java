package org.persontime.hospital.internal;

import java.util.List;

/** All the records of one patient, each list in any order. */
public record Patient(
    String id, List<Stay> stays, List<DeviceUse> devices, List<Infection> infections) {
  /** Copies the lists. */
  public Patient {
    stays = List.copyOf(stays);
    devices = List.copyOf(devices);
    infections = List.copyOf(infections);
  }
}
