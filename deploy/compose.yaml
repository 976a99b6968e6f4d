# CurvePulse on one machine, for trying it on a real cluster:  docker compose -f deploy/compose.yaml up --build
# Kafka is at 127.0.0.1:9092 and Flink's web UI at http://127.0.0.1:8081.
# There is no high availability: a new JobManager starts from nothing, so end with `down --volumes`.

x-flink: &flink
  build:
    context: ..
    dockerfile: deploy/Dockerfile
  volumes:
    - state:/var/lib/curvepulse
  environment:
    FLINK_PROPERTIES: |
      jobmanager.rpc.address: jobmanager
      parallelism.default: 2
      taskmanager.numberOfTaskSlots: 2
      taskmanager.memory.process.size: 2g
      state.backend.type: rocksdb
      execution.checkpointing.interval: 5s
      execution.checkpointing.incremental: true
      execution.checkpointing.dir: file:///var/lib/curvepulse/checkpoints
      execution.checkpointing.savepoint-dir: file:///var/lib/curvepulse/savepoints

services:
  kafka:
    image: apache/kafka:4.2.0
    ports:
      - 127.0.0.1:9092:9092
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: HOST://:9092,INSIDE://:19092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: HOST://127.0.0.1:9092,INSIDE://kafka:19092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: HOST:PLAINTEXT,INSIDE:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      KAFKA_NUM_PARTITIONS: "4"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-topics.sh, --bootstrap-server, "kafka:19092", --list]
      interval: 10s
      timeout: 20s
      retries: 12

  # Application mode: the JobManager starts the job itself.
  jobmanager:
    <<: *flink
    command:
      - standalone-job
      - --job-classname
      - io.curvepulse.job.CurvePulseJob
      - run
      - --bootstrap-servers=kafka:19092
    ports:
      - 127.0.0.1:8081:8081
    depends_on:
      kafka:
        condition: service_healthy

  taskmanager:
    <<: *flink
    command: [taskmanager]
    depends_on:
      - jobmanager

volumes:
  state: {}
