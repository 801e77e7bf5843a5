// Generated from crates/fields by `make generate`; do not edit.

objects! {
    Day = Day::with_defaults(), [stops, fleet] {
        depot since 1, speed since 1, shipments since 2, cost_per_uneven_duration since 2,
        cost_per_uneven_stops since 2, replan since 2, periods since 3, periods_repeat since 3,
        incompatible since 3, compact since 3, cost_per_spread since 3, date since 3
    }
    Stop = Stop::with_defaults(), [id, place] {
        demand since 1, service_time since 1, window since 1, skills since 1, priority since 1,
        pickup since 2, windows since 2, max_lateness since 2, cost_per_lateness since 2,
        release_time since 2, setup_time since 2, type_times since 2, prize since 2,
        allowed_vehicles since 2, together since 3, after since 3, visit since 3, goods since 3,
        one_of since 3, split since 3, preferred_vehicles since 3, cost_per_other_vehicle since 3
    }
    Shipment = Shipment::with_defaults(), [pickup, delivery, load] { max_ride since 2 }
    Order = Order::with_defaults(), [stop] { pickup since 2, load since 2, max_ride since 2 }
    VehicleType = VehicleType::with_defaults(), [capacity] {
        id since 1, count since 1, vehicle_ids since 1, fixed_cost since 1,
        cost_per_distance since 1, cost_per_time since 1, max_distance since 1,
        max_duration since 1, max_stops since 1, shift since 1, skills since 1, open_route since 1,
        start since 2, end since 2, deliveries_first since 2, requires_delivery since 2,
        breaks since 2, rest_after since 2, rest_duration since 2, reload_places since 2,
        max_reloads since 2, loading_time since 2, profile since 2, speed_factor since 2,
        max_driving_time since 2, cost_per_driving_time since 2, cost_per_service_time since 2,
        overtime_after since 2, cost_per_overtime since 2, rests since 3, shifts since 3,
        max_total_duration since 3, max_total_driving_time since 3, loads_at_start since 3,
        reload_windows since 3, must_be_used since 3, min_stops since 3, must_unload since 3,
        docks since 3
    }
    Break = Break::with_defaults(), [duration] {
        id since 2, windows since 2, max_load since 2, only_if_out since 3, place since 3
    }
    GoodsPair = GoodsPair::with_defaults(), [first, second] {  }
    Period = Period::with_defaults(), [from, speed_factor] {  }
    TypeTimes = TypeTimes::with_defaults(), [vehicle_type] {
        service_time since 2, setup_time since 2
    }
    ReloadWindow = ReloadWindow::with_defaults(), [place, start, end] {  }
    Rest = Rest::with_defaults(), [after, counts, duration] {  }
}
