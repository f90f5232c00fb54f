package dev.roscut.app.function;

import jakarta.inject.Singleton;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** Ready once the model is loaded on its device, and until the server starts to shut down. */
@Readiness
@Singleton
final class ModelReadiness implements HealthCheck {
    private final Service service;

    ModelReadiness(Service service) {
        this.service = service;
    }

    @Override
    public HealthCheckResponse call() {
        String device = Server.loadedDevice();
        return HealthCheckResponse.named("model")
                .status(device != null && !service.admission.isDraining())
                .withData("device", device == null ? "loading" : device)
                .build();
    }
}
